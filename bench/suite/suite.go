// Package suite lists the contests: what is measured, against whom, and how.
package suite

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/redisds/redisds/bench/contest"
)

const ours = "redisds"

// A Scale says how large the contests are.
type Scale struct {
	Sizes    []int
	Headline int // the size that targets apply to
	Huge     int // the size that is run briefly, to show how costs grow
	Work     int // operations in a round, for jobs that take tens of nanoseconds
}

// Full returns the scale of the published figures.
func Full() Scale {
	return Scale{Sizes: []int{10_000, 100_000, 700_000, 1_000_000}, Headline: 1_000_000, Huge: 10_000_000, Work: 1_000_000}
}

// Quick returns a scale that only shows that everything runs.
func Quick() Scale { return Scale{Sizes: []int{1000, 2000}, Headline: 2000, Huge: 10_000, Work: 2000} }

// Contests returns every contest. Those against a real Redis are left out if
// server is nil.
func (s Scale) Contests(server *Redis) []*contest.Contest {
	return slices.Concat(
		dictContests(s, "string", stringKey), dictContests(s, "int64", intKey),
		batchContests(s, "string", stringKey), batchContests(s, "int64", intKey),
		zsetContests(s, "string", stringKey), zsetContests(s, "int64", intKey),
		treeContests(s, "string", stringKey, 1), treeContests(s, "int64", intKey, 1), treeContests(s, "string, many equal scores", stringKey, heavyTies),
		raxContests(s, "string", shuffledKeys), raxContests(s, "stream ID", streamIDs),
		quicklistContests(s), intsetContests(s), hashContests(s, server), sdsContests(s),
		collectorContests(s), leaderboardContests(s, server), cacheContests(s), missContests(s),
		keyspaceContests(s, server), keyMemoryContests(s, server), streamContests(s, server), clientContests(s, server),
		hyperLogLogContests(s), bitmapContests(s, server), geoContests(s, server), fileContests(s, server),
	)
}

// targets holds the least ratio that we aim for, by peer.
type targets = map[string]float64

// A job is a contest that runs at every size.
type job struct {
	name, unit string
	targets    targets // at the headline size
	huge       int     // rounds at the huge size, if any
	prepare    func(n int) []contest.Side
}

func (s Scale) atEverySize(group string, jobs ...job) []*contest.Contest {
	var contests []*contest.Contest
	for _, j := range jobs {
		sizes := s.Sizes
		if j.huge > 0 {
			sizes = append(slices.Clone(sizes), s.Huge)
		}
		for _, n := range sizes {
			c := j.at(group, n)
			if n != s.Headline {
				c.Targets = nil
			}
			if n == s.Huge {
				c.Rounds = j.huge
			}
			contests = append(contests, c)
		}
	}
	return contests
}

func (j job) at(group string, n int) *contest.Contest {
	c := &contest.Contest{
		Group: group, Job: j.name, Size: n, Unit: j.unit, Targets: j.targets,
		Prepare: func() []contest.Side { return j.prepare(n) },
	}
	if j.unit == contest.Bytes {
		c.Rounds = 1 // it does not vary
	}
	return c
}

// stringKey returns a distinct 13-byte key for each i.
func stringKey(i int) string { return fmt.Sprintf("key:%09d", i) }

// intKey returns a distinct, scattered key for each i.
func intKey(i int) int64 { return int64(uint64(i) * 0x9e3779b97f4a7c15) }

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// makeKeys returns the n keys from first on.
func makeKeys[K any](first, n int, key func(int) K) []K {
	keys := make([]K, n)
	for i := range keys {
		keys[i] = key(first + i)
	}
	return keys
}

// draw returns count of keys, chosen at random.
func draw[K any](keys []K, count int) []K {
	r := seeded()
	return makeKeys(0, count, func(int) K { return keys[r.IntN(len(keys))] })
}

// repeated makes a round of at least work operations out of a pass of n.
func repeated(work, n int, pass func()) func() int {
	return func() (done int) {
		for ; done < work; done += n {
			pass()
		}
		return done
	}
}

// expect stops a benchmark whose result shows that it did not do its job. Using
// the result also keeps the compiler from dropping the work.
func expect[T comparable](got, want T) {
	if got != want {
		panic(fmt.Sprintf("benchmark got %v, want %v", got, want))
	}
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

// count is 1 for true, without a branch for a benchmark to mispredict.
func count(ok bool) (n int) {
	if ok {
		n = 1
	}
	return n
}
