// Package report turns results into lines for a terminal, Markdown tables and a chart.
package report

import (
	"fmt"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/cell"
)

// Line describes one result.
func Line(r contest.Result) string {
	return fmt.Sprintf("%-11s %-52s %4s  %-21s %-18s %9s v %-9s %-12s %s",
		r.Group, r.Job, cell.Size(r.Size), r.Peer, cell.Ratio(r), cell.Cost(r, r.Ours), cell.Cost(r, r.Theirs), cell.Allocs(r), cell.Verdict(r))
}

// Size abbreviates a number of elements.
func Size(n int) string { return cell.Size(n) }
