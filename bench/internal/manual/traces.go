package manual

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/redisds/redisds/bench/internal/partition"
)

// The table of package replay has a trace, a size, and then a column of hit ratios for
// each cache. Its last row has the means.
const (
	firstCacheColumn = 2
	ourPolicy        = "Adaptive"
)

// tracePeers are the columns that ourPolicy competes with. The optimum is a limit and no peer.
var tracePeers = []string{"otter", "theine", "exact LRU"}

// traceSeries compares ourPolicy with each peer on each trace. The ratio is our hits over theirs.
func (g grid) traceSeries(group string) (all []series, err error) {
	t := g[group].table
	if t == nil {
		return nil, nil
	}
	for _, peer := range tracePeers {
		ours, theirs := slices.Index(t[0], ourPolicy), slices.Index(t[0], peer)
		if min(ours, theirs) < firstCacheColumn {
			return nil, fmt.Errorf("the table of traces needs columns for %s and %s", ourPolicy, peer)
		}
		for _, rows := range partition.By(t[1:len(t)-1], func(row []string) string { return row[0] }) {
			s := series{job: ourPolicy + " on " + rows[0][0], peer: peer}
			for _, row := range rows {
				size, sizeErr := strconv.Atoi(row[1])
				ourHits, ourErr := strconv.ParseFloat(row[ours], 64)
				theirHits, theirErr := strconv.ParseFloat(row[theirs], 64)
				if err := errors.Join(sizeErr, ourErr, theirErr); err != nil {
					return nil, fmt.Errorf("trace %s: %w", row[0], err)
				}
				s.points = append(s.points, point{size, ourHits / theirHits})
			}
			all = append(all, s)
		}
	}
	return all, nil
}

// meanHits returns the mean hit ratio of each cache, as Markdown.
func (g grid) meanHits() string {
	t := g[tracesGroup].table
	if t == nil {
		return "The traces have not been measured.\n"
	}
	means := table{{"Cache"}, {"Mean hit ratio"}}
	for i := firstCacheColumn; i < len(t[0]); i++ {
		means[0], means[1] = append(means[0], t[0][i]), append(means[1], t[len(t)-1][i]+" %")
	}
	return means.String()
}
