// Package report turns results into lines for a terminal, and into three files of the manual:
//
//	measurements.md  the grid of every figure, and the only place where figures are stored
//	performance.md   a written page, whose summary and list of losses come from the grid
//	performance.svg  the README's chart of that summary
//
// After a change to the headlines or the layout, go test ./report -update rewrites the
// files from the stored figures, and measures nothing.
package report

import (
	"fmt"
	"strconv"

	"github.com/redisds/redisds/bench/contest"
)

// Line describes one result.
func Line(r contest.Result) string {
	return fmt.Sprintf("%-11s %-52s %4s  %-21s %-18s %9s v %-9s %-12s %s",
		r.Group, r.Job, Size(r.Size), r.Peer, ratio(r), cost(r, r.Ours), cost(r, r.Theirs), allocs(r), verdict(r))
}

// Size abbreviates a number of elements.
func Size(n int) string {
	switch {
	case n%1_000_000 == 0:
		return strconv.Itoa(n/1_000_000) + "M"
	case n%1000 == 0:
		return strconv.Itoa(n/1000) + "k"
	}
	return strconv.Itoa(n)
}

// figure keeps three significant digits, and all of a whole part.
func figure(x float64) string {
	decimals := 0
	for limit := 99.95; x < limit && decimals < 2; limit /= 10 {
		decimals++
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func ratio(r contest.Result) string {
	if r.Worst == r.Best {
		return figure(r.Ratio) + "×"
	}
	return fmt.Sprintf("%s× (%s–%s)", figure(r.Ratio), figure(r.Worst), figure(r.Best))
}

func cost(r contest.Result, s contest.Sample) string {
	if r.PerSecond {
		return figure(1e3/s.Value) + "M/s"
	}
	return figure(s.Value) + " " + r.Unit
}

func allocs(r contest.Result) string {
	if r.Unit != contest.Nanoseconds {
		return ""
	}
	return fmt.Sprintf("%.1f / %.1f", r.Ours.Allocs, r.Theirs.Allocs)
}

func verdict(r contest.Result) string {
	switch target, ok := r.Targets[r.Peer]; {
	case !ok:
		return ""
	case r.Ratio >= target:
		return figure(target) + "×, met"
	default:
		return figure(target) + "×, **missed**"
	}
}
