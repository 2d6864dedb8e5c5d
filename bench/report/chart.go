package report

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/cell"
)

// A Bar picks one result for the chart, by the start of its peer's name.
type Bar struct{ Group, Job, Peer, Label string }

const (
	chartWidth = 760
	chartTop   = 70
	rowHeight  = 22
	evenX      = 490 // where a ratio of 1 lies
	doubling   = 68  // pixels for a factor of two
	winColor   = "#2a7f62"
	lossColor  = "#c8553d"
)

// Chart draws the bars on a logarithmic scale, so that twice and half are equally
// long. Each takes its job's largest size up to headline. It reports false if a
// bar has no result.
func Chart(bars []Bar, results []contest.Result, headline int) (string, bool) {
	var svg strings.Builder
	height := chartTop + len(bars)*rowHeight + 34
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13" fill="#222">`+"\n", chartWidth, height)
	fmt.Fprintf(&svg, `<rect width="100%%" height="100%%" fill="#fff"/>`+"\n")
	fmt.Fprintf(&svg, `<text x="16" y="26" font-size="16" font-weight="bold">redisds beside other Go libraries</text>`+"\n")
	fmt.Fprintf(&svg, `<text x="16" y="46" fill="#555">The peer's time or memory divided by ours: to the right of 1×, we win. %s elements in all.</text>`+"\n", cell.Size(headline))
	for _, tick := range []float64{0.25, 0.5, 1, 2, 4, 8} {
		stroke := map[bool]string{true: "#222", false: "#ddd"}[tick == 1]
		fmt.Fprintf(&svg, `<path d="M%.0f %dV%d" stroke="%s"/><text x="%[1]f" y="%[5]d" text-anchor="middle" fill="#555">%g×</text>`+"\n",
			xOf(tick), chartTop-6, height-30, stroke, height-12, tick)
	}
	for i, bar := range bars {
		matches := slices.DeleteFunc(slices.Clone(results), func(r contest.Result) bool {
			return r.Group != bar.Group || r.Job != bar.Job || !strings.HasPrefix(r.Peer, bar.Peer) || r.Size > headline
		})
		if len(matches) == 0 {
			return "", false
		}
		drawBar(&svg, chartTop+i*rowHeight, bar.Label, matches[len(matches)-1])
	}
	return svg.String() + "</svg>\n", true
}

// xOf keeps an extreme ratio inside the picture; its label still gives it in full.
func xOf(ratio float64) float64 { return evenX + doubling*math.Log2(min(max(ratio, 0.2), 9)) }

func drawBar(svg *strings.Builder, y int, label string, r contest.Result) {
	x, color := xOf(r.Ratio), winColor
	if r.Ratio < 1 {
		color = lossColor
	}
	fmt.Fprintf(svg, `<text x="16" y="%d">%s</text><text x="190" y="%[1]d" fill="#555">%[3]s</text>`, y+12, html.EscapeString(label), html.EscapeString(r.Peer))
	fmt.Fprintf(svg, `<rect x="%.1f" y="%d" width="%.1f" height="15" fill="%s"/>`, min(x, evenX), y, math.Abs(x-evenX), color)
	fmt.Fprintf(svg, `<text x="%.1f" y="%d" fill="%s">%s×</text>`+"\n", max(x, evenX)+6, y+12, color, cell.Figure(r.Ratio))
}
