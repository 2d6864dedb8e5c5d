package manual

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/redisds/redisds/bench/internal/cell"
	"github.com/redisds/redisds/bench/internal/partition"
)

// A series is one job against one peer, at each size that the grid has.
type series struct {
	job, peer string
	points    []point
}

// A point is the median ratio at one size, rounded as the grid prints it.
type point struct {
	size  int
	ratio float64
}

func (p point) lost() bool     { return p.ratio < 1 }
func (p point) String() string { return cell.Figure(p.ratio) + "×" }

// series reads the ratios of a group of contests. A group that was never measured has none.
func (g grid) series(group string) (all []series, err error) {
	t := g[group].table
	if t == nil {
		return nil, nil
	}
	if len(t[0]) <= ratioColumn {
		return nil, fmt.Errorf("the table of group %s has no ratios", group)
	}
	for _, rows := range partition.By(t[1:], func(row []string) [2]string { return [2]string{row[jobColumn], row[peerColumn]} }) {
		s := series{job: rows[0][jobColumn], peer: rows[0][peerColumn]}
		for _, row := range rows {
			p, err := parsePoint(row)
			if err != nil {
				return nil, fmt.Errorf("group %s, job %q: %w", group, s.job, err)
			}
			s.points = append(s.points, p)
		}
		all = append(all, s)
	}
	return all, nil
}

func parsePoint(row []string) (p point, err error) {
	if p.size, err = strconv.Atoi(strings.NewReplacer("k", "000", "M", "000000").Replace(row[sizeColumn])); err != nil {
		return p, err
	}
	median, _, _ := strings.Cut(row[ratioColumn], "×")
	p.ratio, err = strconv.ParseFloat(median, 64)
	return p, err
}
