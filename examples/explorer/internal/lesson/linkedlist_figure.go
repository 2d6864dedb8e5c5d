package lesson

import (
	"fmt"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/linkedlist"
)

func (s linkedState) draw(c *figure.Canvas, before linkedState) {
	c.Heading(fmt.Sprintf("%s: %s of values, and %d for the list and its nodes", count(len(s.nodes), "node"), count(s.bytes, "byte"), s.memory))
	const pointer, gap = 42, 30
	value := 0
	for _, n := range s.nodes {
		value = max(value, figure.BoxWidth(label(n.value)))
	}
	width := 2*pointer + value
	across := len(s.nodes)*(width+gap)-gap <= c.Width // otherwise the list runs down the page
	x, y := 0, c.Y+figure.LineHeight+2
	for i, n := range s.nodes {
		old, kept := before.find(n.self)
		newPrev, newNext := !kept || old.prev != n.prev, !kept || old.next != n.next
		c.Box(x, y, pointer, figure.Meta.Or(newPrev), pointerText(n.prev, "prev"))
		c.Box(x+pointer, y, value, figure.Plain.Or(!kept || old.value != n.value), label(n.value))
		c.Box(x+pointer+value, y, pointer, figure.Meta.Or(newNext), pointerText(n.next, "next"))
		c.Label(x+width/2, y-figure.LineHeight-2, figure.Middle, nodeName(i, len(s.nodes)))

		bottom := y + figure.BoxHeight
		prev := []figure.Point{{X: x + pointer/2, Y: y}, {X: x + pointer/2, Y: y - gap}}
		next := []figure.Point{{X: x + width - pointer/2, Y: bottom}, {X: x + width - pointer/2, Y: bottom + gap}}
		if across {
			prev = []figure.Point{{X: x, Y: y + 20}, {X: x - gap, Y: y + 20}}
			next = []figure.Point{{X: x + width, Y: y + 8}, {X: x + width + gap, Y: y + 8}}
			x += width + gap
		} else {
			y = bottom + gap
		}
		if n.prev != nil {
			c.Arrow(figure.Plain.Or(newPrev), prev...)
		}
		if n.next != nil {
			c.Arrow(figure.Plain.Or(newNext), next...)
		}
	}
}

func pointerText(to *linkedlist.Node[string], name string) string {
	if to == nil {
		return "nil"
	}
	return name
}

func nodeName(i, nodes int) string {
	switch {
	case nodes == 1:
		return "0: head, tail"
	case i == 0:
		return "0: head"
	case i == nodes-1:
		return fmt.Sprint(i, ": tail")
	}
	return fmt.Sprint(i)
}
