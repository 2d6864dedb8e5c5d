package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

func (s quicklistState) draw(c *figure.Canvas, before quicklistState) {
	c.Heading(fmt.Sprintf("%s in %s", count(len(s.values), "value"), count(len(s.nodes), "node")))
	const nodeWidth, left = 66, 92
	cell := 0
	for _, v := range s.values {
		cell = max(cell, figure.BoxWidth(label(v)))
	}
	sources, _ := s.lineage(before)
	first, above := 0, 0
	for i, n := range s.nodes {
		top, changed := c.Y, len(sources[i]) != 1 || before.nodes[sources[i][0]] != n
		c.Box(0, top, nodeWidth, figure.Meta.Or(changed), fmt.Sprint("node ", i))
		c.Arrow(figure.Plain, figure.Point{X: nodeWidth, Y: top + 14}, figure.Point{X: left, Y: top + 14})
		if i > 0 {
			c.Arrow(figure.Plain, figure.Point{X: 44, Y: above}, figure.Point{X: 44, Y: top})
			c.Arrow(figure.Plain, figure.Point{X: 22, Y: top}, figure.Point{X: 22, Y: above})
		}

		style, note := figure.Plain, fmt.Sprintf("ziplist of %d bytes", n.Size)
		if n.Plain {
			note = fmt.Sprintf("one plain value of %d bytes", n.Size)
		}
		if n.Compressed {
			style, note = figure.Packed, fmt.Sprintf("%s, compressed to %d", note, n.StoredSize)
		}
		var fields []figure.Field
		for j, v := range s.values[first : first+n.Len] {
			_, kept := s.edit.origin(first + j)
			fields = append(fields, figure.Field{Text: label(v), Style: style.Or(!kept)})
		}
		if !n.Plain {
			fields = append(fields, slices.Repeat([]figure.Field{{Style: figure.Unused}}, quicklistFill-n.Len)...)
		}
		c.Strip(left, cell, fields...)
		c.Y -= 3
		if n.Compressed {
			c.Paragraph(left, c.Strong, note)
		} else {
			c.Paragraph(left, c.Label, note)
		}
		first, above, c.Y = first+n.Len, top+figure.BoxHeight, c.Y+14
	}
}
