package lesson

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

const (
	bucketWidth = 34
	chainGap    = 22
	indexGutter = 72 // left of the main table, for the rehash index
	cursorRoom  = 76 // right of a chain, for the scan cursor
)

func (s dictState) draw(c *figure.Canvas, before dictState) {
	if s.table == nil {
		c.Heading("An empty dict has no table yet")
		return
	}
	top, name := c.Y, "Table"
	if s.target != nil {
		name = "Old table"
	}
	s.drawTable(c, indexGutter, name, s.table, before)
	if s.target != nil {
		x, bottom := max(indexGutter+tableWidth(s.table), c.Width/2), c.Y
		if x+tableWidth(s.target) <= c.Width {
			c.Y = top
		} else {
			x, c.Y = indexGutter, c.Y+10
		}
		s.drawTable(c, x, "New table", s.target, before)
		c.Y = max(c.Y, bottom)
	}
	if len(s.scan.cursors) > 0 {
		s.drawScan(c, before)
	}
}

func tableWidth(table [][]string) int {
	longest := 0
	for _, chain := range table {
		width := bucketWidth + cursorRoom
		for _, key := range chain {
			width += chainGap + figure.BoxWidth(label(key))
		}
		longest = max(longest, width)
	}
	return max(longest, 230) // room for the heading
}

func (s dictState) drawTable(c *figure.Canvas, left int, name string, table [][]string, before dictState) {
	c.Strong(left, c.Y, figure.Start, fmt.Sprintf("%s: %d buckets, %s", name, len(table), count(len(slices.Concat(table...)), "key")))
	c.Y += figure.LineHeight + 8
	main, old := len(table) == len(s.table), before.table
	if len(old) != len(table) {
		old = before.target
	}
	for i, chain := range table {
		middle, style := c.Y+figure.BoxHeight/2, figure.Meta
		if main && i < s.rehashIndex {
			style = figure.Unused
		}
		c.Box(left, c.Y, bucketWidth, style.Or(len(old) != len(table) || !slices.Equal(old[i], chain)), fmt.Sprint(i))
		if main && i == s.rehashIndex {
			c.Strong(0, c.Y-2, figure.Start, "rehash")
			c.Strong(0, c.Y+14, figure.Start, "index")
			c.Arrow(figure.Plain.Or(s.rehashIndex != before.rehashIndex), figure.Point{X: 48, Y: middle}, figure.Point{X: left - 2, Y: middle})
		}
		x := left + bucketWidth
		for _, key := range chain {
			style, width := figure.Plain.Or(before.sizeHolding(key) != len(table)), figure.BoxWidth(label(key))
			if style == figure.Plain && slices.Contains(s.read, key) {
				style = figure.Visited
			}
			c.Arrow(figure.Plain, figure.Point{X: x, Y: middle}, figure.Point{X: x + chainGap, Y: middle})
			c.Box(x+chainGap, c.Y, width, style, label(key))
			x += chainGap + width
		}
		if s.scan.next != 0 && i == int(s.scan.next)%len(table) {
			c.Arrow(figure.Plain.Or(s.scan.next != before.scan.next), figure.Point{X: x + 26, Y: middle}, figure.Point{X: x + 4, Y: middle})
			c.Strong(x+30, c.Y+5, figure.Start, "cursor")
		} else if style == figure.Unused {
			c.Label(x+8, c.Y+5, figure.Start, "moved")
		}
		c.Y += figure.BoxHeight + 6
	}
}

func (s dictState) drawScan(c *figure.Canvas, before dictState) {
	c.Heading("The scan's cursors, with their bits")
	digits := bits.Len(uint(max(len(s.table), len(s.target)) - 1))
	var fields []figure.Field
	for _, cursor := range slices.Concat(s.scan.cursors, []uint64{s.scan.next}) {
		fields = append(fields, figure.Field{Text: fmt.Sprint(cursor), Note: fmt.Sprintf("%0*b", digits, cursor), Style: figure.Meta})
	}
	next := &fields[len(fields)-1]
	next.Name, next.Style = "next", figure.Meta.Or(!slices.Equal(s.scan.cursors, before.scan.cursors))
	if s.scan.next == 0 {
		next.Name = "done"
	}
	c.Strip(0, 42, fields...)
	seen := []string{"nothing"}
	if len(s.scan.seen) > 0 {
		seen = mapped(s.scan.seen, label)
	}
	c.Note("returned so far: " + strings.Join(seen, ", "))
}
