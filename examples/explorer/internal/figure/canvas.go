// Package figure draws labelled boxes and arrows as SVG. It knows nothing of the structures.
//
// All text is in a monospaced font, so the server can measure it and make every box wide
// enough. Colours come from [CSS], which has a light and a dark scheme.
package figure

import (
	"fmt"
	"html"
	"math"
	"strings"
	"unicode/utf8"
)

// Sizes in pixels.
const (
	BoxHeight  = 28
	LineHeight = 17
)

// A Style says what a box or an arrow stands for. Its value is a class of [CSS].
type Style string

// The styles. Changed and Visited differ from the rest in shape as well as in colour.
const (
	Plain   Style = "plain"   // data
	Meta    Style = "meta"    // bookkeeping, such as a header or a pointer
	Unused  Style = "unused"  // free or deleted; dashed
	Packed  Style = "packed"  // compressed
	Changed Style = "changed" // by the last step; thick, with a marked corner
	Visited Style = "visited" // read by the last step; thick and rounded
)

// Or returns Changed if changed is true, and otherwise s.
func (s Style) Or(changed bool) Style {
	if changed {
		return Changed
	}
	return s
}

// An Anchor says which part of a text lies at its x.
type Anchor string

// The anchors.
const (
	Start  Anchor = "start"
	Middle Anchor = "middle"
	End    Anchor = "end"
)

// A Point is a place on a canvas. Y grows downward.
type Point struct{ X, Y int }

// A Canvas is a figure that is being drawn from the top down.
type Canvas struct {
	Width int // at which rows wrap; what cannot wrap makes the figure wider
	Y     int // the top of the next row

	// Later layers lie on top, so that no neighbour covers a thick border.
	shapes, marked, texts strings.Builder

	right, bottom    int
	changed, visited bool // these styles were used, and need a key
}

// TextWidth returns the width of a label or a note.
func TextWidth(text string) int { return (utf8.RuneCountInString(text)*29 + 3) / 4 }

// BoxWidth returns the width of the narrowest box that holds text.
func BoxWidth(text string) int { return 8*utf8.RuneCountInString(text) + 12 }

func (c *Canvas) reach(x, y int) { c.right, c.bottom = max(c.right, x), max(c.bottom, y) }

func (c *Canvas) layer(style Style) *strings.Builder {
	if style != Changed && style != Visited {
		return &c.shapes
	}
	c.changed, c.visited = c.changed || style == Changed, c.visited || style == Visited
	return &c.marked
}

// Rect draws an empty box of any height.
func (c *Canvas) Rect(x, y, width, height int, style Style) {
	layer, rounding := c.layer(style), ""
	if style == Visited {
		rounding = ` rx="8"`
	}
	fmt.Fprintf(layer, `<rect class="%s" x="%d" y="%d" width="%d" height="%d"%s/>`+"\n", style, x, y, width, height, rounding)
	if style == Changed {
		fmt.Fprintf(layer, `<path class="tip changed" d="M%d %dh8l-8 8z"/>`+"\n", x, y)
	}
	c.reach(x+width, y+height)
}

// Frame draws an outline around boxes that belong together.
func (c *Canvas) Frame(x, y, width, height int) {
	c.Line(Plain, Point{x, y}, Point{x + width, y}, Point{x + width, y + height}, Point{x, y + height}, Point{x, y})
}

// Box draws a box with text in its middle.
func (c *Canvas) Box(x, y, width int, style Style, text string) {
	c.Rect(x, y, width, BoxHeight, style)
	c.text(x+width/2, y+BoxHeight/2+4, Middle, "value", text)
}

// Label draws one line of text whose top is at y.
func (c *Canvas) Label(x, y int, anchor Anchor, text string) { c.text(x, y+13, anchor, "label", text) }

// Strong is Label in bold.
func (c *Canvas) Strong(x, y int, anchor Anchor, text string) {
	c.text(x, y+13, anchor, "strong", text)
}

func (c *Canvas) text(x, baseline int, anchor Anchor, class, text string) {
	if text == "" {
		return
	}
	fmt.Fprintf(&c.texts, `<text class="%s" x="%d" y="%d" text-anchor="%s">%s</text>`+"\n", class, x, baseline, anchor, html.EscapeString(text))
	switch anchor {
	case Start:
		x += TextWidth(text)
	case Middle:
		x += TextWidth(text) / 2
	}
	c.reach(x, baseline+4)
}

// Line draws a line through the points.
func (c *Canvas) Line(style Style, points ...Point) {
	var path []string
	for _, p := range points {
		path = append(path, fmt.Sprint(p.X, p.Y))
		c.reach(p.X, p.Y)
	}
	fmt.Fprintf(c.layer(style), `<path class="line %s" d="M%s"/>`+"\n", style, strings.Join(path, "L"))
}

// Arrow is Line with a head at the last point. It needs two points or more.
func (c *Canvas) Arrow(style Style, points ...Point) {
	last := len(points) - 1
	from, tip := points[last-1], points[last]
	dx, dy := float64(tip.X-from.X), float64(tip.Y-from.Y)
	scale := 4 / math.Hypot(dx, dy)
	x, y := int(math.Round(dx*scale)), int(math.Round(dy*scale))
	base := Point{tip.X - 2*x, tip.Y - 2*y}
	c.Line(style, append(points[:last:last], base)...)
	fmt.Fprintf(c.layer(style), `<path class="tip %s" d="M%d %dL%d %dL%d %dz"/>`+"\n", style, tip.X, tip.Y, base.X-y, base.Y+x, base.X+y, base.Y-x)
}
