package suite

import (
	"cmp"
	"slices"

	"github.com/redisds/redisds/bench/contest"
)

// A ranking is n members with the scores 0 to n-1 in random order, so that a
// member's score is its rank, and adding 10 moves it about ten places.
type ranking[K cmp.Ordered] struct {
	members []K
	scores  []int
}

func newRanking[K cmp.Ordered](n int, key func(int) K) ranking[K] {
	return ranking[K]{makeKeys(0, n, key), seeded().Perm(n)}
}

func (r ranking[K]) fill(c contestant[K]) sortedSet[K] {
	set := c.empty()
	for i, member := range r.members {
		set.add(member, float64(r.scores[i]))
	}
	expect(set.len(), len(r.members))
	return set
}

// A probe is a member and its first score.
type probe[K any] struct {
	member K
	score  int
}

func zsetContests[K cmp.Ordered](s Scale, kind string, key func(int) K) []*contest.Contest {
	work, all := s.Work/5, sortedSets[K]()
	sides := func(contestants []contestant[K], side func(ranking[K], contestant[K]) contest.Side) func(int) []contest.Side {
		return func(n int) (sides []contest.Side) {
			r := newRanking(n, key)
			for _, c := range contestants {
				sides = append(sides, side(r, c))
			}
			return sides
		}
	}
	// probing fills each set, and times operation on random members.
	probing := func(contestants []contestant[K], work int, operation func(set sortedSet[K], p probe[K], random int)) func(int) []contest.Side {
		return sides(contestants, func(r ranking[K], c contestant[K]) contest.Side {
			set, random := r.fill(c), seeded()
			return contest.Side{Name: c.name, Measure: func() contest.Sample {
				probes := makeKeys(0, work, func(int) probe[K] {
					i := random.IntN(len(r.members))
					return probe[K]{r.members[i], r.scores[i]}
				})
				return contest.Timed(c.name, func() int {
					for _, p := range probes {
						operation(set, p, random.IntN(len(r.members)))
					}
					return work
				}).Measure()
			}}
		})
	}
	reading := func(count int) func(int) []contest.Side {
		return probing(all, work*4/count, func(set sortedSet[K], p probe[K], _ int) {
			first := min(p.score, set.len()-count)
			expect(set.sumFrom(first, count), float64(count*first+count*(count-1)/2))
		})
	}

	const ns = contest.Nanoseconds
	huge := count(kind == "string")
	jobs := []job{
		{"add, " + kind, ns, targets{bytedance: 2}, huge, sides(all, func(r ranking[K], c contestant[K]) contest.Side {
			return contest.Timed(c.name, repeated(work, len(r.members), func() { r.fill(c) }))
		})},
		{"random re-score, " + kind, ns, targets{bytedance: 2.5}, 0, probing(all, work, func(set sortedSet[K], p probe[K], random int) {
			set.add(p.member, float64(random)+float64(p.score)/float64(set.len()))
		})},
		{"increment by ten places, " + kind, ns, targets{bytedance: 4, tidwall: 1}, 0, probing(all, work, func(set sortedSet[K], p probe[K], random int) {
			set.incrBy(p.member, 9.5+float64(random)/float64(set.len()))
		})},
		{"score, " + kind, ns, nil, 0, probing(all, work, func(set sortedSet[K], p probe[K], _ int) {
			expect(set.score(p.member), float64(p.score))
		})},
		{"read 10 from a rank, " + kind, ns, nil, 0, reading(10)},
		{"read 100 from a rank, " + kind, ns, nil, 0, reading(100)},
		{"memory, " + kind, contest.Bytes, targets{bytedance: 2, tidwall: 1}, 0, sides(all, func(r ranking[K], c contestant[K]) contest.Side {
			return contest.Heap(c.name, len(r.members), func() sortedSet[K] { return r.fill(c) })
		})},
	}
	if rankers := all[:len(all)-1]; len(rankers) > 1 {
		jobs = slices.Insert(jobs, 3, job{"rank, " + kind, ns, targets{bytedance: 2}, huge, probing(rankers, work, func(set sortedSet[K], p probe[K], _ int) {
			expect(set.rank(p.member), p.score)
		})})
	}
	return s.atEverySize("zset", jobs...)
}
