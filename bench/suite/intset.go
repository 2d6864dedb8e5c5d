package suite

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/intset"
)

const (
	intsetMembers = 512
	binarySearch  = "slices.BinarySearch"
)

// spread returns sorted members that need the given width, and as many
// non-members between them.
func spread(bits int) (members, others []int64) {
	step := int64(1) << (bits - 10)
	members = makeKeys(0, intsetMembers, func(i int) int64 { return int64(i) * step })
	return members, makeKeys(0, intsetMembers, func(i int) int64 { return members[i] + 1 })
}

func fillIntset(members []int64) *intset.Set[int64] {
	s := new(intset.Set[int64])
	for _, v := range members {
		s.Insert(v)
	}
	return s
}

func fillIntMap(members []int64) map[int64]struct{} {
	m := map[int64]struct{}{}
	for _, v := range members {
		m[v] = struct{}{}
	}
	return m
}

func intsetContests(s Scale) (contests []*contest.Contest) {
	for _, bits := range []int{16, 32, 64} {
		lookup := job{fmt.Sprintf("lookup, %d bits", bits), contest.Nanoseconds, targets{binarySearch: 1}, 0, func(int) []contest.Side {
			members, others := spread(bits)
			set, m, probes := fillIntset(members), fillIntMap(members), draw(slices.Concat(members, others), s.Work)
			hits := len(slices.DeleteFunc(slices.Clone(probes), func(v int64) bool { return v%2 == 1 }))
			side := func(name string, contains func(int64) bool) contest.Side {
				return contest.Timed(name, func() int {
					found := 0
					for _, v := range probes {
						found += count(contains(v))
					}
					expect(found, hits)
					return len(probes)
				})
			}
			return []contest.Side{
				side(ours, func(v int64) bool { return set.Contains(v) }),
				side(binarySearch, func(v int64) bool { _, ok := slices.BinarySearch(members, v); return ok }),
				side(builtinMap, func(v int64) bool { _, ok := m[v]; return ok }),
			}
		}}
		memory := job{fmt.Sprintf("memory, %d bits", bits), contest.Bytes, nil, 0, func(n int) []contest.Side {
			const copies = 200 // enough to drown the noise of the heap
			members, _ := spread(bits)
			return []contest.Side{
				contest.Heap(ours, copies*n, func() []*intset.Set[int64] {
					return makeKeys(0, copies, func(int) *intset.Set[int64] { return fillIntset(members) })
				}),
				contest.Heap(builtinMap, copies*n, func() []map[int64]struct{} {
					return makeKeys(0, copies, func(int) map[int64]struct{} { return fillIntMap(members) })
				}),
			}
		}}
		if bits == 16 {
			memory.targets = targets{builtinMap: 8}
		}
		contests = append(contests, lookup.at("intset", intsetMembers), memory.at("intset", intsetMembers))
	}
	return contests
}
