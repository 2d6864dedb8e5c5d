package figure

import (
	_ "embed"
	"fmt"
	"html"
)

// CSS styles every figure. A page links to it, and a standalone figure contains it.
//
//go:embed figure.css
var CSS string

const margin = 10

// A Figure is a drawing that can be laid out at any width.
type Figure struct {
	Title   string // what it shows
	Caption string // why it looks so
	Draw    func(*Canvas)
}

// Inline returns an svg element for a page that links to [CSS] and shows the caption itself.
// Rows wrap so that it is width pixels wide, where they can. All text in it is escaped.
func (f Figure) Inline(width int) string { return f.svg(f.canvas(width, ""), "") }

// Standalone returns a whole SVG file, with its own styles and background, the title and the caption.
func (f Figure) Standalone(width int) string {
	c := f.canvas(width, f.Title)
	c.Y += 8
	c.Paragraph(0, c.Strong, f.Caption)
	return f.svg(c, "<style>"+CSS+"</style>\n"+`<rect class="paper" width="100%" height="100%" rx="6"/>`+"\n")
}

func (f Figure) canvas(width int, heading string) *Canvas {
	c := &Canvas{Width: width - 2*margin}
	if heading != "" {
		c.Heading(heading)
		c.Line(Plain, Point{0, c.Y}, Point{c.Width, c.Y})
		c.Y += 4
	}
	f.Draw(c)
	c.Y = max(c.Y, c.bottom) + 14
	if c.changed {
		c.key(Changed, "changed by this step")
	}
	if c.visited {
		c.key(Visited, "read by this step")
	}
	return c
}

func (c *Canvas) key(style Style, meaning string) {
	c.Rect(0, c.Y, 26, LineHeight, style)
	c.Label(34, c.Y, Start, meaning)
	c.Y += LineHeight + 6
}

func (f Figure) svg(c *Canvas, prelude string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d">
<title>%[3]s</title>
<desc>%[4]s</desc>
%[5]s<g transform="translate(%[6]d %[6]d)">
%[7]s%[8]s%[9]s</g>
</svg>
`, c.right+2*margin, c.bottom+2*margin, html.EscapeString(f.Title), html.EscapeString(f.Caption),
		prelude, margin, c.shapes.String(), c.marked.String(), c.texts.String())
}
