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

// A sortedJob makes the sides of a contest among some sorted sets.
type sortedJob[K cmp.Ordered] struct {
	key  func(int) K
	work int
	ties int // so many members share each score, or 1
}

func (j sortedJob[K]) sides(contestants []contestant[K], side func(ranking[K], contestant[K]) contest.Side) func(int) []contest.Side {
	return func(n int) (sides []contest.Side) {
		r := newRanking(n, j.key)
		for i := range r.scores {
			r.scores[i] /= j.ties
		}
		for _, c := range contestants {
			sides = append(sides, side(r, c))
		}
		return sides
	}
}

// probing fills each set, and times operation on random members.
func (j sortedJob[K]) probing(contestants []contestant[K], operation func(set sortedSet[K], p probe[K], random int)) func(int) []contest.Side {
	return j.sides(contestants, func(r ranking[K], c contestant[K]) contest.Side {
		set, random := r.fill(c), seeded()
		return contest.Side{Name: c.name, Measure: func() contest.Sample {
			probes := makeKeys(0, j.work, func(int) probe[K] {
				i := random.IntN(len(r.members))
				return probe[K]{r.members[i], r.scores[i]}
			})
			return contest.Timed(c.name, func() int {
				for _, p := range probes {
					operation(set, p, random.IntN(len(r.members)))
				}
				return j.work
			}).Measure()
		}}
	})
}

func (j sortedJob[K]) add(contestants []contestant[K]) func(int) []contest.Side {
	return j.sides(contestants, func(r ranking[K], c contestant[K]) contest.Side {
		return contest.Timed(c.name, repeated(j.work, len(r.members), func() { r.fill(c) }))
	})
}

func (j sortedJob[K]) rescore(contestants []contestant[K]) func(int) []contest.Side {
	return j.probing(contestants, func(set sortedSet[K], p probe[K], random int) {
		if j.ties > 1 {
			set.add(p.member, float64(random/j.ties))
		} else {
			set.add(p.member, float64(random)+float64(p.score)/float64(set.len()))
		}
	})
}

// increment moves a member about ten places, or among ties to the next score.
func (j sortedJob[K]) increment(contestants []contestant[K]) func(int) []contest.Side {
	return j.probing(contestants, func(set sortedSet[K], p probe[K], random int) {
		if j.ties > 1 {
			set.incrBy(p.member, 1)
		} else {
			set.incrBy(p.member, 9.5+float64(random)/float64(set.len()))
		}
	})
}

func (j sortedJob[K]) rank(contestants []contestant[K]) func(int) []contest.Side {
	return j.probing(contestants, func(set sortedSet[K], p probe[K], _ int) { expect(set.rank(p.member)/j.ties, p.score) })
}

func (j sortedJob[K]) read(contestants []contestant[K], count int) func(int) []contest.Side {
	j.work = j.work * 4 / count
	return j.probing(contestants, func(set sortedSet[K], p probe[K], _ int) {
		first := min(p.score, set.len()-count)
		expect(set.sumFrom(first, count), float64(count*first+count*(count-1)/2))
	})
}

func (j sortedJob[K]) memory(contestants []contestant[K]) func(int) []contest.Side {
	return j.sides(contestants, func(r ranking[K], c contestant[K]) contest.Side {
		return contest.Heap(c.name, len(r.members), func() sortedSet[K] { return r.fill(c) })
	})
}

func zsetContests[K cmp.Ordered](s Scale, kind string, key func(int) K) []*contest.Contest {
	const ns = contest.Nanoseconds
	j, all, huge := sortedJob[K]{key, s.Work / 5, 1}, sortedSets[K](), count(kind == "string")
	jobs := []job{
		{"add, " + kind, ns, targets{bytedance: 2}, huge, j.add(all)},
		{"update to a random score, " + kind, ns, targets{bytedance: 2.5}, 0, j.rescore(all)},
		{"small increment, " + kind, ns, targets{bytedance: 4, tidwall: 1}, 0, j.increment(all)},
		{"look up a score, " + kind, ns, nil, 0, j.probing(all, func(set sortedSet[K], p probe[K], _ int) { expect(set.score(p.member), float64(p.score)) })},
		{"range of 10 by rank, " + kind, ns, nil, 0, j.read(all, 10)},
		{"range of 100 by rank, " + kind, ns, nil, 0, j.read(all, 100)},
		{"memory, " + kind, contest.Bytes, targets{bytedance: 2, tidwall: 1}, 0, j.memory(all)},
	}
	if rankers := all[:len(all)-1]; len(rankers) > 1 {
		jobs = slices.Insert(jobs, 3, job{"rank, " + kind, ns, targets{bytedance: 2}, huge, j.rank(rankers)})
	}
	return s.atEverySize("zset", jobs...)
}
