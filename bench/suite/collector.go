package suite

import (
	"container/list"

	"github.com/gammazero/deque"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/intset"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/quicklist"
)

// collectorContests time a garbage collection with one structure live, and
// nothing else: each builds its own keys.
func collectorContests(s Scale) (contests []*contest.Contest) {
	n := s.Headline
	strings := func() []string { return makeKeys(0, n, stringKey) }
	add := func(name string, sides ...contest.Side) {
		c := job{name, contest.Milliseconds, nil, 0, func(int) []contest.Side { return sides }}.at("collector", n)
		c.Rounds = 3
		contests = append(contests, c)
	}

	add("dict, string",
		contest.Collection(ours, func() *dict.Dict[string, int] { return fillDict(strings()) }),
		contest.Collection(builtinMap, func() map[string]int { return fillMap(strings()) }))
	add("dict, int64",
		contest.Collection(ours, func() *dict.Dict[int64, int] { return fillDict(makeKeys(0, n, intKey)) }),
		contest.Collection(builtinMap, func() map[int64]int { return fillMap(makeKeys(0, n, intKey)) }))
	var sorted []contest.Side
	for _, c := range sortedSets[string]() {
		sorted = append(sorted, contest.Collection(c.name, func() sortedSet[string] { return newRanking(n, stringKey).fill(c) }))
	}
	add("zset, string", sorted...)
	add("quicklist",
		contest.Collection(ours, func() *quicklist.List[string] { return fillQuicklist(strings(), quicklist.Options{}) }),
		contest.Collection(stdList, func() *list.List { return fillStdList(strings()) }),
		contest.Collection(ringDeque, func() *deque.Deque[string] { return fillDeque(strings()) }))
	add("hashes of 10 fields",
		contest.Collection(ours, func() []*object.Hash { return fillHashes(n / hashFields) }),
		contest.Collection(builtinMap, func() []map[string]string { return fillStringMaps(n / hashFields) }))
	members, _ := spread(16)
	add("intsets of 512 members",
		contest.Collection(ours, func() []*intset.Set[int64] {
			return makeKeys(0, n/intsetMembers, func(int) *intset.Set[int64] { return fillIntset(members) })
		}),
		contest.Collection(builtinMap, func() []map[int64]struct{} {
			return makeKeys(0, n/intsetMembers, func(int) map[int64]struct{} { return fillIntMap(members) })
		}))
	return contests
}
