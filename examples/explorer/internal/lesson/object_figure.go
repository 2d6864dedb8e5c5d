package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/object"
)

func (s objectState) draw(c *figure.Canvas, before objectState) {
	now, old := s.latest(s.shown), before.latest(s.shown)
	limit := ""
	if now.compact() || old.compact() {
		limit = fmt.Sprint("limit ", compactEntries)
	}
	c.Strip(0, 0,
		figure.Field{Name: "type", Text: string(s.shown), Style: figure.Meta},
		figure.Field{Name: "encoding", Text: string(now.encoding), Style: figure.Meta.Or(now.encoding != old.encoding)},
		figure.Field{Name: "elements", Text: fmt.Sprint(now.len), Note: limit, Style: figure.Meta.Or(now.len != old.len)},
		figure.Field{Name: "memory", Text: count(now.memory, "byte"), Style: figure.Meta.Or(now.memory != old.memory)},
	)
	if now.encoding == old.encoding {
		s.drawElements(c, "Now", s.shown, before)
	} else {
		before.drawElements(c, "Before", s.shown, before)
		s.drawElements(c, "After", s.shown, before)
	}
	s.drawMemory(c, len(s.history[s.shown]) > len(before.history[s.shown]))
}

// drawElements draws a compact value as one strip, and any other as a row for each element.
func (s objectState) drawElements(c *figure.Canvas, when string, t object.Type, before objectState) {
	now := s.latest(t)
	var rows [][]figure.Field
	widest := 0
	for _, element := range s.elements[t] {
		kept := slices.ContainsFunc(before.elements[t], func(old []string) bool { return slices.Equal(old, element) })
		rows = append(rows, mapped(element, func(v string) figure.Field {
			widest = max(widest, figure.BoxWidth(label(v)))
			return figure.Field{Text: label(v), Style: figure.Plain.Or(!kept)}
		}))
	}
	if now.compact() {
		c.Heading(fmt.Sprintf("%s: one %s, with the elements side by side", when, now.encoding))
		c.Strip(0, 0, slices.Concat([]figure.Field{{Text: "header", Style: figure.Meta}}, slices.Concat(rows...))...)
		return
	}
	c.Heading(fmt.Sprintf("%s: a %s, which points to each element", when, now.encoding))
	const indexWidth = 86
	top := c.Y
	for _, row := range rows {
		c.Arrow(figure.Plain, figure.Point{X: indexWidth, Y: c.Y + 14}, figure.Point{X: indexWidth + 24, Y: c.Y + 14})
		c.Strip(indexWidth+24, min(widest, 96), row...)
	}
	height := max(c.Y-6-top, figure.BoxHeight)
	c.Rect(0, top, indexWidth, height, figure.Meta.Or(before.latest(t).compact()))
	c.Strong(indexWidth/2, top+height/2-9, figure.Middle, string(now.encoding))
	c.Y = top + height + 6
}

func (s objectState) drawMemory(c *figure.Canvas, written bool) {
	const shown, left = 8, 112
	history := s.history[s.shown]
	history = history[max(0, len(history)-shown):]
	most := slices.Max(mapped(history, func(h sample) int { return h.memory }))
	c.Heading("Bytes of memory after each write, by length and encoding")
	for i, h := range history {
		width := h.memory * (min(c.Width, 600) - left - 44) / most
		c.Label(16, c.Y, figure.End, fmt.Sprint(h.len))
		c.Label(26, c.Y, figure.Start, string(h.encoding))
		c.Rect(left, c.Y, width, figure.LineHeight, figure.Meta.Or(written && i == len(history)-1))
		c.Label(left+width+6, c.Y, figure.Start, fmt.Sprint(h.memory))
		c.Y += figure.LineHeight + 6
	}
}
