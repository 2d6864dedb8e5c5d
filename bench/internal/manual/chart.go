package manual

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/redisds/redisds/bench/internal/cell"
	"github.com/redisds/redisds/bench/internal/partition"
)

// The chart's layout, in pixels. Each size has a column, with a ratio of 1 in its middle.
const (
	margin      = 16
	jobX        = 28
	peerX       = 236
	columnsX    = 380
	columnWidth = 96
	chartTop    = 104
	rowHeight   = 20
	doubling    = 22 // the length of a bar for a factor of two
	longestBar  = 4  // the factor at which a bar is cut short; its label still has the ratio
)

// The chart has its own background, so it is legible even on a page whose theme differs
// from the reader's system. Blue and orange stay distinct for colour-blind readers.
const chartStyle = `<style>
svg { --paper: #fff; --ink: #1f2328; --note: #59636e; --band: #eff2f5; --win: #0b62c4; --loss: #bc4c00 }
@media (prefers-color-scheme: dark) {
  svg { --paper: #0d1117; --ink: #f0f6fc; --note: #a3acb7; --band: #1c232d; --win: #6cb6ff; --loss: #ffa657 }
}
text { fill: var(--ink) } .paper { fill: var(--paper) } .note { fill: var(--note) } .band { fill: var(--band) }
.win { fill: var(--win) } .loss { fill: var(--loss) } .axis { stroke: var(--note) } .bold { font-weight: bold }
</style>
`

// chart draws a bar for each job and size. The scale is logarithmic, so twice and half are equally long.
func (s summary) chart() string {
	packages := partition.By(s.rows, func(r summaryRow) string { return r.api })
	width, height := columnsX+len(s.sizes)*columnWidth+margin, chartTop+(len(s.rows)+len(packages))*rowHeight+margin

	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Helvetica, Arial, sans-serif" font-size="13">`+"\n", width, height)
	svg.WriteString("<title>redisds compared with its peers, by job and size</title>\n" + chartStyle)
	svg.WriteString(`<rect class="paper" width="100%" height="100%"/>` + "\n")
	s.drawHeadings(&svg)
	y := chartTop
	for _, rows := range packages {
		fmt.Fprintf(&svg, `<rect class="band" x="%d" y="%d" width="%d" height="%d"/>`, margin/2, y+1, width-margin, rowHeight-2)
		drawText(&svg, margin, y, "bold", "start", rows[0].api)
		for _, row := range rows {
			y += rowHeight
			drawText(&svg, jobX, y, "job", "start", row.label)
			drawText(&svg, peerX, y, "note", "start", row.peer)
			for _, p := range row.points {
				drawBar(&svg, axisX(slices.Index(s.sizes, p.size)), y, p)
			}
		}
		y += rowHeight
	}
	return svg.String() + "</svg>\n"
}

func (s summary) drawHeadings(svg *strings.Builder) {
	fmt.Fprintf(svg, `<text class="bold" x="%d" y="26" font-size="16">redisds compared with its peers</text>`+"\n", margin)
	fmt.Fprintf(svg, `<text class="note" x="%d" y="46">Each bar is the peer's time or memory divided by ours. `+
		`<tspan class="win bold">Above 1×, to the right, redisds wins.</tspan> <tspan class="loss bold">Below 1×, to the left, it loses.</tspan></text>`+"\n", margin)
	fmt.Fprintf(svg, `<text class="note" x="%d" y="64">The size is the number of keys, members or elements. `+
		`The scale is logarithmic, and a pointed bar goes beyond %d×. A gap was not measured.</text>`+"\n", margin, longestBar)
	y := chartTop - rowHeight - 2
	drawText(svg, margin, y, "bold", "start", "Job")
	drawText(svg, peerX, y, "bold", "start", "Peer")
	for column, n := range s.sizes {
		drawText(svg, axisX(column), y, "bold", "middle", "Size "+cell.Size(n))
	}
}

func axisX(column int) int { return columnsX + column*columnWidth + columnWidth/2 }

// drawText writes in the row whose top is y.
func drawText(svg *strings.Builder, x, y int, class, anchor, text string) {
	fmt.Fprintf(svg, `<text class="%s" x="%d" y="%d" text-anchor="%s">%s</text>`+"\n", class, x, y+14, anchor, html.EscapeString(text))
}

// drawBar puts the bar on one side of the axis at x, and its ratio on the other.
func drawBar(svg *strings.Builder, x, y int, p point) {
	class, anchor, direction := "win", "end", 1
	if p.lost() {
		class, anchor, direction = "loss", "start", -1
	}
	factor, tip := max(p.ratio, 1/p.ratio), 0
	if factor > longestBar {
		factor, tip = longestBar, 5*direction
	}
	length := float64(direction) * doubling * math.Log2(factor)
	fmt.Fprintf(svg, `<path class="%s" d="M%d %dh%.1fl%d 6l%d 6H%[2]dz"/>`, class, x, y+4, length, tip, -tip)
	fmt.Fprintf(svg, `<path class="axis" d="M%d %dv%d"/>`, x, y, rowHeight)
	drawText(svg, x-4*direction, y, class, anchor, p.String())
}
