package manual

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/cell"
	"github.com/redisds/redisds/bench/internal/partition"
)

// A grid is every published figure, by group. Its page is the only place where figures
// are stored, so a run reads that page back to keep the groups that it did not measure.
type grid map[string]section

// A section is the figures of one group, and the machine that they come from.
type section struct {
	machine string
	table   table
}

const gridIntroduction = `# Measurements

The benchmarks generate this whole page, so do not edit it. It has every contest at every size.
[performance.md](performance.md) has the summary, the method, and the reasons for the results.

- **Ours** and **Theirs** are the median cost of one operation, or the memory of one element.
- **Ratio** is the peer's cost divided by ours, so above 1× redisds wins. It is the median of the rounds, with the lowest
  and the highest in brackets. A ratio without brackets is from a single round, or was the same in every round.
- **Allocations** are for one operation: ours / theirs.

To measure one group again, give its name: ` + "`go run -C bench . -only '^dict/' -write ../docs`" + `.
`

func (g grid) String() string {
	var page strings.Builder
	page.WriteString(gridIntroduction)
	for _, s := range subjects {
		if figures, ok := g[s.group]; ok {
			fmt.Fprintf(&page, "\n## %s\n\n%s\n\n%s\nGroup `%s`, measured on %s.\n", s.title, s.note, figures.table, s.group, figures.machine)
		}
	}
	return page.String()
}

var groupLine = regexp.MustCompile("(?m)^Group `(.+)`, measured on (.+)\\.\r?$")

// parseGrid reverses grid.String.
func parseGrid(page string) (grid, error) {
	g := grid{}
	for _, text := range strings.Split(page, "\n## ")[1:] {
		title, _, _ := strings.Cut(text, "\n")
		match := groupLine.FindStringSubmatch(text)
		if match == nil || !knownGroup(match[1]) {
			return nil, fmt.Errorf("the section %q does not name a known group", title)
		}
		t, err := parseTable(text)
		if err != nil {
			return nil, fmt.Errorf("the section %q: %w", title, err)
		}
		g[match[1]] = section{match[2], t}
	}
	return g, nil
}

// The columns of a table of contests. The last is left out if the group times no operation.
const (
	jobColumn = iota
	sizeColumn
	peerColumn
	oursColumn
	theirsColumn
	ratioColumn
	allocsColumn
)

// tabulate puts the sizes of each job and peer together, from the smallest up.
func tabulate(results []contest.Result) table {
	t := table{{"Job", "Size", "Peer", "Ours", "Theirs", "Ratio", "Allocations"}}
	for _, series := range partition.By(results, func(r contest.Result) [2]string { return [2]string{r.Job, r.Peer} }) {
		slices.SortStableFunc(series, func(a, b contest.Result) int { return a.Size - b.Size })
		for _, r := range series {
			t = append(t, []string{r.Job, cell.Size(r.Size), r.Peer, cell.Cost(r, r.Ours), cell.Cost(r, r.Theirs), cell.Ratio(r), cell.Allocs(r)})
		}
	}
	if !slices.ContainsFunc(results, func(r contest.Result) bool { return cell.Allocs(r) != "" }) {
		for i := range t {
			t[i] = t[i][:allocsColumn]
		}
	}
	return t
}
