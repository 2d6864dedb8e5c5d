package manual

import (
	"encoding/xml"
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/bench/contest"
)

var update = flag.Bool("update", false, "rewrite the pages and the chart from the stored figures")

var committed = Docs{"../../../docs"}

func read(t *testing.T, d Docs, name string) string {
	t.Helper()
	text, err := os.ReadFile(d.path(name))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// copyOfDocs has the two pages, and no chart.
func copyOfDocs(t *testing.T) Docs {
	t.Helper()
	d := Docs{t.TempDir()}
	for _, name := range []string{gridFile, pageFile} {
		require.NoError(t, d.write(name, read(t, committed, name)))
	}
	return d
}

func result(group, job, peer string, size int, ratio float64) contest.Result {
	return contest.Result{
		Contest: &contest.Contest{Group: group, Job: job, Size: size, Unit: contest.Nanoseconds}, Peer: peer,
		Ours: contest.Sample{Value: 10, Allocs: 1}, Theirs: contest.Sample{Value: 10 * ratio},
		Ratio: ratio, Worst: ratio / 2, Best: ratio * 2,
	}
}

func TestCommittedFilesFollowFromTheGrid(t *testing.T) {
	if *update {
		require.NoError(t, committed.Summarize())
	}
	d := copyOfDocs(t)
	require.NoError(t, d.Summarize())
	for _, name := range []string{gridFile, pageFile, chartFile} {
		assert.Equal(t, read(t, d, name), read(t, committed, name), "%s is out of date: run go test ./internal/manual -update", name)
	}
}

func TestPageLinksToEverySubject(t *testing.T) {
	prose, _, _ := strings.Cut(read(t, committed, pageFile), "<!-- losses -->")
	target := regexp.MustCompile(`\(measurements\.md#.*?\)`)
	var want []string
	for _, s := range subjects {
		want = append(want, target.FindString(s.link()))
	}
	assert.ElementsMatch(t, want, target.FindAllString(prose, -1))
}

func TestStoreReplacesOneGroupAndKeepsTheRest(t *testing.T) {
	d := copyOfDocs(t)
	want, err := d.readGrid()
	require.NoError(t, err)
	want["sds"] = section{"an abacus", table{
		{"Job", "Size", "Peer", "Ours", "Theirs", "Ratio", "Allocations"},
		{"add", "512", "a", "10.0 ns", "30.0 ns", "3.00× (1.50–6.00)", "1.0 / 0.0"},
		{"add", "1M", "a", "10.0 ns", "5.00 ns", "0.50× (0.25–1.00)", "1.0 / 0.0"},
		{"add", "1M", "b", "10.0 ns", "20.0 ns", "2.00× (1.00–4.00)", "1.0 / 0.0"},
	}}

	require.NoError(t, d.Store([]contest.Result{
		result("sds", "add", "a", 1e6, 0.5), result("sds", "add", "b", 1e6, 2), result("sds", "add", "a", 512, 3),
	}, "an abacus"))
	got, err := d.readGrid()
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestNewLossReachesTheSummaryTheListAndTheChart(t *testing.T) {
	d := copyOfDocs(t)
	require.NoError(t, d.Store([]contest.Result{
		result("keys", "string of up to 32 bytes", redisServer, 10_000, 0.03),
		result("keys", "string of up to 32 bytes", redisServer, 70_000, 0.9),
		result("keys", "string of up to 32 bytes", redisServer, 100_000, 777),
		result("keys", "hash", redisServer, 1000, 0.5), result("keys", "hash", redisServer, 2000, 0.5),
		result("keys", "list", redisServer, 1000, 1),
	}, "an abacus"))
	require.NoError(t, d.Summarize())

	page, chart := read(t, d, pageFile), read(t, d, chartFile)
	assert.Contains(t, page, "| Memory of a short string | redis-server |  | **0.03×** | 777× |")
	assert.Contains(t, page, "#memory-of-a-keyspace) | redis-server | string of up to 32 bytes (10k, 70k); hash (every size) |")
	assert.Regexp(t, `<text class="loss"[^>]*>0\.03×<`, chart)
	assert.Regexp(t, `<text class="win"[^>]*>777×<`, chart)
	assert.NoError(t, xml.Unmarshal([]byte(chart), new(struct{})))
}

func TestTracesGiveTheirMeansAndLosses(t *testing.T) {
	d := copyOfDocs(t)
	require.NoError(t, d.StoreTraces(table{
		{"Trace", "Size", "Adaptive", "otter", "theine", "exact LRU", "optimum"},
		{"shop", "300", "40.0", "41.0", "40.0", "0.0", "50.0"},
		{"shop", "5000", "60.0", "51.0", "50.0", "0.0", "70.0"},
		{"**mean**", "", "50.0", "46.0", "45.0", "0.0", "60.0"},
	}.String(), "an abacus"))
	require.NoError(t, d.Summarize())

	page := read(t, d, pageFile)
	assert.Contains(t, page, "| Mean hit ratio | 50.0 % | 46.0 % | 45.0 % | 0.0 % | 60.0 % |")
	assert.Contains(t, page, "| otter | Adaptive on shop (300) |")
	assert.Equal(t, 1, strings.Count(page, "Adaptive on "))
}

func TestHeadlineThatTheSuiteLacksIsAnError(t *testing.T) {
	var suite []*contest.Contest
	for _, h := range headlines {
		suite = append(suite, &contest.Contest{Group: h.group, Job: h.job})
	}
	require.NoError(t, Check(suite))
	assert.ErrorContains(t, Check(suite[1:]), headlines[0].group+"/"+headlines[0].job+", which the suite lacks")
	assert.ErrorContains(t, Check(append(suite, &contest.Contest{Group: "bloom"})), "bloom has no heading")
}

func TestHeadlineThatTheGridLacksIsAnError(t *testing.T) {
	d := copyOfDocs(t)
	require.NoError(t, d.Store([]contest.Result{result("keys", "string of up to 32 bytes", "another peer", 1000, 2)}, "an abacus"))
	assert.ErrorContains(t, d.Summarize(), "no figures for keys/string of up to 32 bytes against redis-server")
	assert.Equal(t, read(t, committed, pageFile), read(t, d, pageFile))
}

func TestOpenRefusesDamagedPages(t *testing.T) {
	for _, c := range []struct{ file, old, new, want string }{
		{pageFile, "<!-- losses -->", "", "has no <!-- losses -->"},
		{pageFile, "<!-- end -->", "", "has no <!-- summary -->"},
		{gridFile, "Group `sds`", "Group `bloom`", "does not name a known group"},
		{gridFile, "| Job | Size |", "| Job |", "columns"},
	} {
		d := copyOfDocs(t)
		require.NoError(t, d.write(c.file, strings.Replace(read(t, d, c.file), c.old, c.new, 1)))
		_, err := Open(d.dir)
		assert.ErrorContains(t, err, c.want)
	}
}
