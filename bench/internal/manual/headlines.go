package manual

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/bench/contest"
)

// A headline is a row of the summary table and of the chart.
type headline struct {
	api, label       string // the package, and the job in the reader's words
	group, job, peer string // the names in the grid
}

const (
	tidwall     = "tidwall/btree + map"
	bytedance   = "bytedance/gopkg zset"
	redisServer = "redis-server"
)

// headlines are the jobs that decide a choice of package: losses as well as wins.
var headlines = []headline{
	{"zset.Leaderboard", "Add a member", "board", "add, string", tidwall},
	{"zset.Leaderboard", "Update a score", "board", "update to a random score, string", tidwall},
	{"zset.Leaderboard", "Update a score, with many ties", "board", "update to a random score, string, many equal scores", tidwall},
	{"zset.Leaderboard", "Add points to a score", "leaderboard", "Submit 100 points / ZINCRBY", redisServer},
	{"zset.Set", "Add a member (skiplist)", "zset", "add, string", bytedance},
	{"zset.Set", "Update a score (skiplist)", "zset", "update to a random score, string", tidwall},
	{"zset.Set", "Update a score (B+ tree)", "tree", "update to a random score, string", tidwall},
	{"zset.Set", "Memory (B+ tree)", "tree", "memory, string", tidwall},
	{"cache", "Read, on one goroutine", "cache", "reads, Adaptive, 1 goroutine", "otter"},
	{"cache", "Read, on two goroutines", "cache", "reads, Adaptive, 2 goroutines", "otter"},
	{"cache", "Evict, on two goroutines", "cache", "evicting, Adaptive, 2 goroutines", "otter"},
	{"cache", "Memory", "cache", "memory, Adaptive", "otter"},
	{"keyspace", "GET", "keyspace", "GET", redisServer},
	{"keyspace", "SET", "keyspace", "SET", "miniredis"},
	{"keyspace", "ZADD", "keyspace", "ZADD", "miniredis"},
	{"keyspace", "Append to a stream", "stream", "append", redisServer},
	{"keyspace", "Memory of a short string", "keys", "string of up to 32 bytes", redisServer},
	{"resp", "go-redis, single commands", "client", "single commands", redisServer},
	{"resp", "go-redis, pipelines of 100", "client", "pipelines of 100", redisServer},
	{"dict", "Fill from empty", "dict", "fill from empty, string", "map"},
	{"dict", "Look up a key that is present", "dict", "hit, string", "map"},
	{"dict", "Insert, 99.99th percentile", "dict", "99.99th-percentile insert, string", "map"},
	{"quicklist", "Push and pop", "quicklist", "push back, then pop front", "gammazero/deque"},
	{"quicklist", "Memory", "quicklist", "memory, with the strings", "gammazero/deque"},
	{"object.Hash", "Get one of ten fields", "hash", "Get", "map"},
	{"object.Hash", "Memory of ten fields", "hash", "memory per hash", "map"},
}

// Check returns an error if the pages do not fit the suite, whose contests are given: a
// group has no heading, or the summary names a job that the suite lacks. The name of a
// peer is known only once its contest runs, so Docs.Summarize checks that.
func Check(suite []*contest.Contest) error {
	for _, c := range suite {
		if !knownGroup(c.Group) {
			return fmt.Errorf("the group %s has no heading in internal/manual/subjects.go", c.Group)
		}
	}
	for _, h := range headlines {
		if !slices.ContainsFunc(suite, func(c *contest.Contest) bool { return c.Group == h.group && c.Job == h.job }) {
			return fmt.Errorf("internal/manual/headlines.go names %s/%s, which the suite lacks", h.group, h.job)
		}
	}
	return nil
}
