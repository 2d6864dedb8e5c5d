package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/report"
)

func results() (all []contest.Result) {
	for i, size := range []int{1000, 1_000_000} {
		ratio := float64(i + 2)
		all = append(all, contest.Result{
			Contest: &contest.Contest{Group: "dict", Job: "hit", Size: size, Unit: contest.Bytes}, Peer: "map",
			Ours: contest.Sample{Value: 10}, Theirs: contest.Sample{Value: 10 * ratio},
			Ratio: ratio, Worst: ratio, Best: ratio,
		})
	}
	return all
}

func TestFillReplacesTheTablesOfAGroup(t *testing.T) {
	page, err := report.Fill("before <!-- dict -->old<!-- end --> after", results(), 1_000_000, "an abacus")
	require.NoError(t, err)
	assert.Equal(t, `before <!-- dict -->
| Job | Size | Peer | Ours | Theirs | Ratio |
|---|---|---|---|---|---|
| hit | 1M | map | 10.0 B | 30.0 B | 3.00× |

Our cost and the ratio at other sizes:

| Job | Peer | 1k |
|---|---|---|
| hit | map | 10.0 B, 2.00× |

<sub>an abacus</sub>
<!-- end --> after`, page)

	_, err = report.Fill("", results(), 1000, "")
	assert.ErrorContains(t, err, "has no <!-- dict -->")
}

func TestChartTakesTheLargestSizeUpToTheHeadline(t *testing.T) {
	bars := []report.Bar{{Group: "dict", Job: "hit", Peer: "ma", Label: "a hit"}}
	svg, ok := report.Chart(bars, results(), 5000)
	require.True(t, ok)
	assert.Contains(t, svg, ">a hit<")
	assert.Contains(t, svg, ">2.00×<")

	_, ok = report.Chart(bars, results(), 999)
	assert.False(t, ok)
}
