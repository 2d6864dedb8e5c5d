package figure

import (
	"slices"
	"strings"
)

// Heading draws a title for what follows, and moves Y below it.
func (c *Canvas) Heading(text string) {
	if c.Y > 0 {
		c.Y += 12
	}
	c.Paragraph(0, c.Strong, text)
	c.Y += 6
}

// Note draws text across the figure, and moves Y below it.
func (c *Canvas) Note(text string) { c.Paragraph(0, c.Label, text) }

// Paragraph wraps text between x and the figure's width, draws each line with Label or
// Strong, and moves Y below them.
func (c *Canvas) Paragraph(x int, draw func(x, y int, anchor Anchor, text string), text string) {
	line := ""
	flush := func() {
		draw(x, c.Y, Start, line)
		c.Y, line = c.Y+LineHeight, ""
	}
	for word := range strings.FieldsSeq(text) {
		if line != "" && x+TextWidth(line+" "+word) > c.Width {
			flush()
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	flush()
}

// A Field is a box that may have a name above it and a note below it.
type Field struct {
	Name, Text, Note string
	Style            Style
}

// Width returns the width that the field needs.
func (f Field) Width() int { return max(BoxWidth(f.Text), TextWidth(f.Name)+10, TextWidth(f.Note)+10) }

// Strip draws fields side by side from x on, in as many rows as they need, and moves Y below
// them. No field is narrower than least.
func (c *Canvas) Strip(x, least int, fields ...Field) {
	above, below := 0, 0
	if slices.ContainsFunc(fields, func(f Field) bool { return f.Name != "" }) {
		above = LineHeight + 2
	}
	if slices.ContainsFunc(fields, func(f Field) bool { return f.Note != "" }) {
		below = LineHeight + 2
	}
	left, height := x, above+BoxHeight+below+6
	for _, f := range fields {
		width := max(f.Width(), least)
		if x > left && x+width > c.Width {
			x, c.Y = left, c.Y+height
		}
		c.field(x, c.Y+above, width, f)
		x += width
	}
	c.Y += height
}

func (c *Canvas) field(x, y, width int, f Field) {
	c.Label(x+width/2, y-LineHeight-2, Middle, f.Name)
	c.Box(x, y, width, f.Style, f.Text)
	c.Label(x+width/2, y+BoxHeight+2, Middle, f.Note)
}

// A Row is one line of a table.
type Row struct {
	Label, Remark string
	Fields        []Field
	Caused        bool // an arrow shows that the row above made this one change
}

// Table draws rows whose fields line up under the names of the columns, and moves Y below
// them. Labels and remarks go beside the rows if there is room, and otherwise above each.
func (c *Canvas) Table(columns []string, rows []Row) {
	const gutter = 20 // for the arrows
	widths := make([]int, len(columns))
	labels, remarks, total := 0, 0, 0
	for i, name := range columns {
		for _, row := range rows {
			widths[i] = max(widths[i], row.Fields[i].Width(), TextWidth(name)+10)
			labels, remarks = max(labels, TextWidth(row.Label)), max(remarks, TextWidth(row.Remark))
		}
		total += widths[i]
	}
	left, beside := gutter, labels+gutter+total+remarks+20 <= c.Width
	if beside {
		left += labels + 8
	}

	x := left
	for i, name := range columns {
		c.Strong(x+widths[i]/2, c.Y, Middle, name)
		x += widths[i]
	}
	c.Y += LineHeight + 4
	above := 0 // the middle of the row before
	for _, row := range rows {
		if beside {
			c.Label(0, c.Y+5, Start, row.Label)
			c.Label(left+total+12, c.Y+5, Start, row.Remark)
		} else {
			c.Paragraph(left, c.Strong, row.Label+": "+row.Remark)
			c.Y += 3
		}
		middle := c.Y + BoxHeight/2
		if row.Caused && above > 0 {
			c.Arrow(Changed, Point{left, above + 7}, Point{left - 16, above + 7}, Point{left - 16, middle - 4}, Point{left - 1, middle - 4})
		}
		x = left
		for i, f := range row.Fields {
			c.field(x, c.Y, widths[i], f)
			x += widths[i]
		}
		above, c.Y = middle, c.Y+BoxHeight+LineHeight+8
	}
}
