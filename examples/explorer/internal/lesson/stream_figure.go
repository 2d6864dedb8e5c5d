package lesson

import (
	"fmt"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

func (s streamState) draw(c *figure.Canvas, before streamState) {
	name := func(n streamNode) string { return fmt.Sprint("node ", n.id) }
	drawGone(c, "Freed", without(mapped(before.nodes, name), mapped(s.nodes, name)))
	if len(s.nodes) == 0 {
		c.Heading("An empty stream has no nodes")
		return
	}
	c.Heading(fmt.Sprintf("%s in %s, under a radix tree of %s", count(s.len, "entry"), count(len(s.nodes), "listpack"), count(s.treeNodes, "node")))
	for _, n := range s.nodes {
		old := before.node(n.id)
		c.Heading(fmt.Sprintf("Node %v: a listpack of %d bytes", n.id, n.size))
		top := c.Y
		c.Y += 6
		drawItems(c, "master entry", "", n.master, old.master, figure.Plain)
		for i, e := range n.entries {
			var was []streamItem
			if i < len(old.entries) {
				was = old.entries[i].items
			}
			remark, style := "own fields", figure.Plain
			if e.sameFields {
				remark = "same fields"
			}
			if e.deleted {
				remark, style = "deleted", figure.Unused
			}
			drawItems(c, e.id.String(), remark, e.items, was, style)
		}
		c.Y += 4
		c.Frame(0, top, c.Width, c.Y-top)
	}
	c.Y += 8
	c.Note("flags: 1 is deleted, 2 is same fields, and 3 is both. The last number of an entry counts its items, so that the node can be walked backward.")
}

// drawItems draws one entry, with its name beside it if there is room, and otherwise above it.
func drawItems(c *figure.Canvas, name, remark string, items, before []streamItem, data figure.Style) {
	fields := make([]figure.Field, len(items))
	for i, item := range items {
		style := data
		if !item.isData && data != figure.Unused {
			style = figure.Meta
		}
		fields[i] = figure.Field{Name: item.name, Text: label(item.value), Style: style.Or(i >= len(before) || before[i] != item)}
	}
	left, least := 8, 0
	if c.Width > 500 {
		c.Strong(left, c.Y+figure.LineHeight-1, figure.Start, name)
		c.Label(left, c.Y+2*figure.LineHeight-1, figure.Start, remark)
		left, least = 116, 68
	} else {
		c.Strong(left, c.Y+4, figure.Start, name)
		c.Label(left+figure.TextWidth(name)+10, c.Y+4, figure.Start, remark)
		c.Y += figure.LineHeight + 6
	}
	c.Width -= 4 // to stay clear of the frame
	c.Strip(left, least, fields...)
	c.Width += 4
}
