package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/cell"
	"github.com/redisds/redisds/bench/internal/partition"
)

// Fill rewrites, in a Markdown page, what stands between <!-- GROUP --> and
// <!-- end --> for each group in results. Absolute figures are given for the
// headline size, where a job has one.
func Fill(page string, results []contest.Result, headline int, machine string) (string, error) {
	for _, group := range partition.By(results, func(r contest.Result) string { return r.Group }) {
		start, end := "<!-- "+group[0].Group+" -->", "<!-- end -->"
		before, rest, started := strings.Cut(page, start)
		_, after, ended := strings.Cut(rest, end)
		if !started || !ended {
			return "", fmt.Errorf("the page has no %s ... %s", start, end)
		}
		page = before + start + "\n" + tables(group, headline) + "\n<sub>" + machine + "</sub>\n" + end + after
	}
	return page, nil
}

// tables gives each job in full at one size, and then at its other sizes.
func tables(group []contest.Result, headline int) string {
	main := [][]string{{"Job", "Size", "Peer", "Ours", "Theirs", "Ratio", "Allocations", "Target"}}
	var sizes []int
	var others [][]contest.Result
	for _, series := range partition.By(group, func(r contest.Result) string { return r.Job + "\x00" + r.Peer }) {
		i := max(slices.IndexFunc(series, func(r contest.Result) bool { return r.Size == headline }), 0)
		r := series[i]
		main = append(main, []string{r.Job, cell.Size(r.Size), r.Peer, cell.Cost(r, r.Ours), cell.Cost(r, r.Theirs), cell.Ratio(r), cell.Allocs(r), cell.Verdict(r)})
		if series = slices.Delete(series, i, i+1); len(series) > 0 {
			others = append(others, series)
		}
		for _, r := range series {
			sizes = append(sizes, r.Size)
		}
	}
	if len(others) == 0 {
		return markdown(main)
	}
	slices.Sort(sizes)
	return markdown(main) + "\nOur cost and the ratio at other sizes:\n\n" + markdown(bySize(others, slices.Compact(sizes)))
}

func bySize(all [][]contest.Result, sizes []int) [][]string {
	rows := [][]string{{"Job", "Peer"}}
	for _, n := range sizes {
		rows[0] = append(rows[0], cell.Size(n))
	}
	for _, series := range all {
		cells := make([]string, len(sizes))
		for _, r := range series {
			cells[slices.Index(sizes, r.Size)] = cell.Cost(r, r.Ours) + ", " + cell.Ratio(r)
		}
		rows = append(rows, append([]string{series[0].Job, series[0].Peer}, cells...))
	}
	return rows
}

// markdown leaves out the columns that have only a heading.
func markdown(rows [][]string) string {
	lines := slices.Repeat([]string{"|"}, len(rows))
	columns := 0
	for column := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		columns++
		for i, row := range rows {
			lines[i] += " " + row[column] + " |"
		}
	}
	return strings.Join(slices.Insert(lines, 1, "|"+strings.Repeat("---|", columns)), "\n") + "\n"
}
