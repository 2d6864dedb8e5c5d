package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/internal/redistest"
)

func read(t *testing.T, dir, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return string(text)
}

// docsWithoutFigures returns a directory that has only performance.md.
func docsWithoutFigures(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "performance.md"), []byte(read(t, "../docs", "performance.md")), 0o600))
	return dir
}

func TestQuickRunWritesEveryGroupTheSummaryAndTheChart(t *testing.T) {
	dir := docsWithoutFigures(t)
	err := run(options{quick: true, rounds: 2, write: dir}, io.Discard)
	if errors.Is(err, redistest.ErrNotInstalled) && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	require.NoError(t, err)

	groups := regexp.MustCompile("Group `\\w+`")
	assert.ElementsMatch(t, groups.FindAllString(read(t, "../docs", "measurements.md"), -1),
		append(groups.FindAllString(read(t, dir, "measurements.md"), -1), "Group `traces`"))
	assert.Contains(t, read(t, dir, "performance.md"), "| 2k |")
	assert.Contains(t, read(t, dir, "performance.svg"), "Size 2k")
}

func TestFailedRunKeepsTheGroupsThatEnded(t *testing.T) {
	dir := docsWithoutFigures(t)
	side := contest.Side{Name: "peer", Measure: func() contest.Sample { return contest.Sample{Value: 7} }}
	groups := [][]*contest.Contest{
		{{Group: "sds", Job: "append", Size: 5, Unit: contest.Bytes, Prepare: func() []contest.Side { return []contest.Side{side, side} }}},
		{{Group: "rax", Prepare: func() []contest.Side { panic("out of memory") }}},
	}
	assert.PanicsWithValue(t, "out of memory", func() { _ = publish(dir, groups, 1, io.Discard) })
	assert.Contains(t, read(t, dir, "measurements.md"), "| append | 5 | peer | 7.00 B | 7.00 B | 1.00× |")
	assert.ErrorContains(t, publish(dir, groups[:1], 1, io.Discard), "the summary is out of date")
}

func TestOnlyChoosesByGroup(t *testing.T) {
	all := []*contest.Contest{{Group: "tree", Job: "add"}, {Group: "bitmap"}, {Group: "tree", Job: "rank"}, {Group: "geo"}}
	for pattern, want := range map[string][][]*contest.Contest{
		"^tree/":   {{all[0], all[2]}},
		"^geo/":    {{all[3]}},
		"^places/": {{all[1]}, {all[3]}}, // their name in the first release
	} {
		groups, err := choose(all, regexp.MustCompile(pattern), true)
		require.NoError(t, err)
		assert.Equal(t, want, groups, pattern)
	}
	_, err := choose(all, regexp.MustCompile("tree/add"), true)
	assert.ErrorContains(t, err, "leaves out tree/rank")
}

func TestBadFlagsAreRefused(t *testing.T) {
	for want, o := range map[string]options{
		"no contest matches": {rounds: 1, only: "nothing"},
		"at least 1":         {},
		"missing closing":    {rounds: 1, only: "("},
	} {
		assert.ErrorContains(t, run(o, io.Discard), want)
	}
}

func TestSidesTakeTurnsAndRatiosPairTheRounds(t *testing.T) {
	var order string
	scripted := func(name string, values ...float64) contest.Side {
		return contest.Side{Name: name, Measure: func() contest.Sample {
			order += name
			return contest.Sample{Value: values[strings.Count(order, name)-1]}
		}}
	}
	c := &contest.Contest{Prepare: func() []contest.Side { return []contest.Side{scripted("a", 1, 10, 4), scripted("b", 3, 20, 20)} }}
	r := c.Run(3)[0]
	assert.Equal(t, "abbaab", order)
	assert.Equal(t, []float64{3, 2, 5, 4, 20}, []float64{r.Ratio, r.Worst, r.Best, r.Ours.Value, r.Theirs.Value})
}
