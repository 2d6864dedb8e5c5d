package lesson

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

const (
	slotWidth     = 36
	rootSlotWidth = 42
	rootWidth     = 2*rootSlotWidth + 12
)

func (s btreeState) draw(c *figure.Canvas, before btreeState) {
	s.drawNodes(c, before)
	drawGone(c, "Removed", mapped(without(slices.Concat(before.leaves...), slices.Concat(s.leaves...)), strconv.Itoa))
}

// drawNodes puts the root on the left, with each slot beside the leaf that it leads to.
func (s btreeState) drawNodes(c *figure.Canvas, before btreeState) {
	switch {
	case s.len == 0:
		c.Heading("An empty tree has no nodes")
		return
	case s.branch == nil:
		c.Heading(fmt.Sprintf("The root is a leaf of %s, each shown above its rank", count(s.len, "element")))
		c.Strip(0, slotWidth, s.leafFields(0, 0, before)...)
		return
	}
	const left = rootWidth + 26
	c.Heading(fmt.Sprintf("%s in %s, each shown above its rank", count(s.len, "element"), count(len(s.leaves), "leaf")))
	top, bottom, rank := c.Y+4, 0, 0
	c.Strong(rootWidth/2, top+4, figure.Middle, "root")
	c.Y = top + figure.LineHeight + 8
	for i, slot := range s.branch {
		c.Label(6+rootSlotWidth/2, c.Y, figure.Middle, "last")
		c.Label(6+rootSlotWidth*3/2, c.Y, figure.Middle, "count")
		c.Strong(left, c.Y, figure.Start, fmt.Sprint("leaf ", i))
		c.Y += figure.LineHeight + 3

		style := figure.Meta.Or(!slices.Contains(before.branch, slot))
		last, counted, arrow := style, style, figure.Plain
		if s.search.ran && i < s.path[0] {
			counted = figure.Visited
		} else if s.search.ran && i == s.path[0] {
			last, arrow = figure.Visited, figure.Visited
		}
		c.Box(6, c.Y, rootSlotWidth, last, fmt.Sprint(slot.last))
		c.Box(6+rootSlotWidth, c.Y, rootSlotWidth, counted, fmt.Sprint(slot.count))
		c.Arrow(arrow, figure.Point{X: rootWidth - 6, Y: c.Y + 14}, figure.Point{X: left, Y: c.Y + 14})
		bottom = c.Y + figure.BoxHeight + 8
		c.Strip(left, slotWidth, s.leafFields(i, rank, before)...)
		rank, c.Y = rank+slot.count, c.Y+6
	}
	c.Frame(0, top, rootWidth, bottom-top)
}

func (s btreeState) leafFields(leaf, rank int, before btreeState) []figure.Field {
	// An element has moved if it is new, or was not in the leaf that this one starts from.
	origin := -1
	if i := slices.IndexFunc(s.leaves[leaf], func(score int) bool { return before.leafOf(score) >= 0 }); i >= 0 {
		origin = before.leafOf(s.leaves[leaf][i])
	}
	splitOff := leaf > 0 && slices.ContainsFunc(s.leaves[leaf-1], func(score int) bool { return before.leafOf(score) == origin })
	searched := s.search.ran && (s.branch == nil || s.path[0] == leaf)

	var fields []figure.Field
	for i, score := range s.leaves[leaf] {
		was := before.leafOf(score)
		style := figure.Plain.Or(was < 0 || was != origin || splitOff && len(s.leaves) > len(before.leaves))
		if searched && i == s.path[len(s.path)-1] {
			style = figure.Visited
		}
		fields = append(fields, figure.Field{Text: fmt.Sprint(score), Note: fmt.Sprint(rank + i), Style: style})
	}
	return fields
}
