package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

const (
	towerWidth  = 26
	levelGutter = 68
)

// A band is the towers from first up to end, which fit across the figure. The last band ends
// with a column for nil, where the last link of each level leads.
type band struct{ first, end, pitch, top, levels int }

func (b band) x(column int) int { return levelGutter + (column-b.first)*b.pitch }
func (b band) y(level int) int  { return b.top + (b.levels-1-level)*figure.BoxHeight }

func (s skiplistState) draw(c *figure.Canvas, before skiplistState) {
	if len(s.scores) == 0 {
		c.Heading("An empty list has no towers")
		return
	}
	levels, columns := len(s.spans[headScore]), len(s.scores)+1
	c.Heading(fmt.Sprintf("%s on %s", count(len(s.scores)-1, "element"), count(levels, "level")))
	most := (c.Width - levelGutter) / 40
	bands := (columns + most - 1) / most
	across := (columns + bands - 1) / bands
	if bands > 1 {
		c.Note("The list continues from each row to the next.")
	}
	c.Y += 6
	for first := 0; first < columns; first += across {
		b := band{first, min(first+across, columns), min((c.Width-levelGutter)/across, 60), c.Y, levels}
		s.drawBand(c, b, before)
		c.Y = b.y(-1) + 2*figure.LineHeight + 22
	}
	c.Y -= 22
}

func (s skiplistState) drawBand(c *figure.Canvas, b band, before skiplistState) {
	for level := range b.levels {
		c.Label(0, b.y(level)+5, figure.Start, fmt.Sprint("level ", level))
	}
	under := b.y(-1) + 4
	c.Strong(0, under, figure.Start, "score")
	c.Label(0, under+figure.LineHeight, figure.Start, "rank")
	for column, score := range s.scores[:min(b.end, len(s.scores))] {
		for level, span := range s.spans[score] {
			s.drawLink(c, b, column, level, span, before)
		}
		switch middle := b.x(column) + towerWidth/2; {
		case column < b.first:
		case column == 0:
			c.Strong(middle, under, figure.Middle, "head")
		default:
			if s.search.found && s.search.score == score {
				c.Rect(middle-17, under, 34, 2*figure.LineHeight+2, figure.Visited)
			}
			c.Strong(middle, under, figure.Middle, fmt.Sprint(score))
			c.Label(middle, under+figure.LineHeight, figure.Middle, fmt.Sprint(column-1))
		}
	}
	if end := len(s.scores); b.end > end {
		c.Rect(b.x(end), b.top, towerWidth, b.levels*figure.BoxHeight, figure.Unused)
		c.Label(b.x(end)+towerWidth/2, under, figure.Middle, "nil")
	}
}

// drawLink draws as much of a link as lies in the band.
func (s skiplistState) drawLink(c *figure.Canvas, b band, column, level, span int, before skiplistState) {
	to := column + span
	if to < b.first {
		return
	}
	box := figure.Plain.Or(s.linkChanged(before, s.scores[column], level))
	if column == 0 {
		box = figure.Meta.Or(box == figure.Changed)
	}
	arrow := figure.Plain.Or(box == figure.Changed)
	if s.followed(to, level) {
		box, arrow = figure.Visited, figure.Visited
	}
	y := b.y(level) + figure.BoxHeight/2
	from := figure.Point{X: levelGutter - 13, Y: y}
	if column >= b.first {
		from.X = b.x(column) + towerWidth
		c.Box(b.x(column), b.y(level), towerWidth, box, fmt.Sprint(span))
	}
	if to < b.end {
		c.Arrow(arrow, from, figure.Point{X: b.x(to), Y: y})
	} else {
		c.Line(arrow, from, figure.Point{X: b.x(b.end) - 4, Y: y})
	}
}

// followed reports whether the search took the link that leads to a column on a level.
func (s skiplistState) followed(to, level int) bool {
	for _, step := range s.path {
		if step.Level == level && slices.Index(s.scores, step.Score) == to {
			return true
		}
	}
	return false
}
