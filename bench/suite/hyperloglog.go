package suite

import (
	axiom "github.com/axiomhq/hyperloglog"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/hyperloglog"
)

const axiomName = "axiomhq/hyperloglog"

func hyperLogLogContests(s Scale) []*contest.Contest {
	dense := func(n int) (*hyperloglog.Sketch, *axiom.Sketch, [][]byte) {
		sketch, peer := new(hyperloglog.Sketch), axiom.NewNoSparse()
		sketch.SetSparseLimit(-1)
		elements := makeKeys(0, n, func(i int) []byte { return []byte(stringKey(i)) })
		for _, e := range elements {
			sketch.AddBytes(e)
			peer.Insert(e)
		}
		return sketch, peer, elements
	}
	add := job{"add, from empty", contest.Nanoseconds, targets{axiomName: 1}, 0, func(n int) []contest.Side {
		_, _, elements := dense(n)
		return []contest.Side{
			contest.Timed(ours, repeated(5*s.Work, n, func() {
				var sketch hyperloglog.Sketch
				sketch.SetSparseLimit(-1)
				for _, e := range elements {
					sketch.AddBytes(e)
				}
			})),
			contest.Timed(axiomName, repeated(5*s.Work, n, func() {
				peer := axiom.NewNoSparse()
				for _, e := range elements {
					peer.Insert(e)
				}
			})),
		}
	}}
	count := job{"count, not cached", contest.Nanoseconds, targets{axiomName: 1}, 0, func(n int) []contest.Side {
		sketch, peer, _ := dense(n)
		side := func(name string, count func() uint64) contest.Side {
			return contest.Timed(name, repeated(s.Work/1000, 1, func() { expect((int(count())+n/2)/n, 1) }))
		}
		return []contest.Side{side(ours, sketch.Count), side(axiomName, peer.Estimate)}
	}}
	return []*contest.Contest{add.at("hyperloglog", s.Headline), count.at("hyperloglog", s.Headline)}
}
