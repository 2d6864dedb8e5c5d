// Package cell formats the parts of a result, for a table or a line.
package cell

import (
	"fmt"
	"strconv"

	"github.com/redisds/redisds/bench/contest"
)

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

// Figure keeps three significant digits, and all of a whole part.
func Figure(x float64) string {
	decimals := 0
	for limit := 99.95; x < limit && decimals < 2; limit /= 10 {
		decimals++
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Ratio gives the median, with the range of the rounds if they differ.
func Ratio(r contest.Result) string {
	if r.Worst == r.Best {
		return Figure(r.Ratio) + "×"
	}
	return fmt.Sprintf("%s× (%s–%s)", Figure(r.Ratio), Figure(r.Worst), Figure(r.Best))
}

// Cost gives one side's sample in the unit of r.
func Cost(r contest.Result, s contest.Sample) string {
	if r.PerSecond {
		return Figure(1e3/s.Value) + "M/s"
	}
	return Figure(s.Value) + " " + r.Unit
}

// Allocs gives our allocations and theirs, if r times an operation.
func Allocs(r contest.Result) string {
	if r.Unit != contest.Nanoseconds {
		return ""
	}
	return fmt.Sprintf("%.1f / %.1f", r.Ours.Allocs, r.Theirs.Allocs)
}

// Verdict says whether r meets its target, if it has one.
func Verdict(r contest.Result) string {
	switch target, ok := r.Targets[r.Peer]; {
	case !ok:
		return ""
	case r.Ratio >= target:
		return Figure(target) + "×, met"
	default:
		return Figure(target) + "×, **missed**"
	}
}
