package manual

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/redisds/redisds/bench/internal/cell"
)

// A summary is the headlines with their ratios. The table and the chart both show it.
type summary struct {
	sizes []int // one for each column
	rows  []summaryRow
}

type summaryRow struct {
	headline
	points []point
}

func summarize(g grid) (s summary, err error) {
	for _, h := range headlines {
		all, err := g.series(h.group)
		if err != nil {
			return s, err
		}
		i := slices.IndexFunc(all, func(s series) bool { return s.job == h.job && s.peer == h.peer })
		if i < 0 {
			return s, fmt.Errorf("no figures for %s/%s against %s: measure that group, or correct internal/manual/headlines.go", h.group, h.job, h.peer)
		}
		row := summaryRow{h, atPowersOfTen(all[i].points)}
		for _, p := range row.points {
			s.sizes = append(s.sizes, p.size)
		}
		s.rows = append(s.rows, row)
	}
	slices.Sort(s.sizes)
	s.sizes = slices.Compact(s.sizes)
	return s, nil
}

// atPowersOfTen leaves out the sizes in between, so that rows share a few columns. A job
// that has only such sizes keeps them.
func atPowersOfTen(points []point) []point {
	kept := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return strings.TrimRight(strconv.Itoa(p.size), "0") != "1" })
	if len(kept) == 0 {
		return points
	}
	return kept
}

func (s summary) table() table {
	t := table{{"Package", "Job", "Peer"}}
	for _, n := range s.sizes {
		t[0] = append(t[0], cell.Size(n))
	}
	for _, row := range s.rows {
		cells := make([]string, len(s.sizes))
		for _, p := range row.points {
			text := p.String()
			if p.lost() {
				text = "**" + text + "**"
			}
			cells[slices.Index(s.sizes, p.size)] = text
		}
		t = append(t, append([]string{"`" + row.api + "`", row.label, row.peer}, cells...))
	}
	return t
}
