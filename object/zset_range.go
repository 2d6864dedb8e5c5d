package object

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/ziplist"
	"github.com/redisds/redisds/zset"
)

// ByRank returns the ranks from first to last inclusive, in O(1). As in ZRANGE,
// -1 is the last, and a range that reaches outside z is cut to fit.
func (z *ZSet) ByRank(first, last int) zset.Window {
	start, end := position.Clamp(first, last, z.Len())
	return zset.Window{Start: start, End: end}
}

// ByScore returns the ranks of the scores between low and high, in O(n) or O(log n). The
// window's length is what ZCOUNT returns. A bound of NaN matches nothing.
func (z *ZSet) ByScore(low, high zset.Bound[float64]) zset.Window {
	if z.large != nil {
		return z.large.ByScore(low, high)
	}
	for _, bound := range [...]zset.Bound[float64]{low, high} {
		if v, _, _ := bound.Get(); math.IsNaN(v) {
			return zset.Window{}
		}
	}
	return between(&z.small, low, high, func(_, s ziplist.Entry, v float64) int { return cmp.Compare(scoreOf(s), v) })
}

// ByMember returns the ranks of the members between low and high, in O(n) or
// O(log n). As with ZRANGEBYLEX, that makes sense only if all scores are equal.
func (z *ZSet) ByMember(low, high zset.Bound[string]) zset.Window {
	if z.large != nil {
		return z.large.ByMember(low, high)
	}
	return between(&z.small, low, high, func(member, _ ziplist.Entry, v string) int { return member.Compare(v) })
}

// Range yields the members and scores in w, like ZRANGE. The loop may change z;
// whether it then sees the changes depends on the encoding.
func (z *ZSet) Range(w zset.Window) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		if z.large != nil {
			z.large.Range(w)(yield)
			return
		}
		for _, e := range z.small.elements(w) {
			if !yield(e.Member, e.Score) {
				return
			}
		}
	}
}

// All yields every member and its score, lowest first. The loop may change z, as with
// [ZSet.Range].
func (z *ZSet) All() iter.Seq2[string, float64] { return z.Range(zset.Window{End: math.MaxInt}) }

// Backward is like All, highest first.
func (z *ZSet) Backward() iter.Seq2[string, float64] {
	return z.Range(zset.Window{End: math.MaxInt, Backward: true})
}

// DeleteRange removes the members in w and returns how many, like
// ZREMRANGEBYRANK, ZREMRANGEBYSCORE and ZREMRANGEBYLEX.
func (z *ZSet) DeleteRange(w zset.Window) int {
	if z.large != nil {
		for member := range z.large.Range(w) {
			z.text.drop(member)
		}
		return z.large.DeleteRange(w)
	}
	w = w.Within(z.Len())
	must(z.small.list.DeleteRange(2*w.Start, 2*w.Len()))
	trim(&z.small.list)
	return w.Len()
}

// Scan visits a few members and returns the next cursor, like ZSCAN: see [zset.Set.Scan].
// In the ziplist encoding, one call visits every member.
func (z *ZSet) Scan(cursor uint64, visit func(member string, score float64)) uint64 {
	if z.large != nil {
		return z.large.Scan(cursor, visit)
	}
	for member, s := range z.All() {
		visit(member, s)
	}
	return 0
}

// Random returns a uniformly chosen member, if there is one, in O(n) or O(1),
// like ZRANDMEMBER. A nil r means the generator of math/rand/v2.
func (z *ZSet) Random(r *rand.Rand) (member string, score float64, ok bool) {
	if z.large != nil {
		return z.large.Random(r)
	}
	if z.Len() == 0 {
		return "", 0, false
	}
	member, score = z.Nth(pick.One(r, z.Len()))
	return member, score, true
}

// Sample yields count different members, or all if there are fewer, in O(n) or
// O(count), like ZRANDMEMBER with a count. The loop may change z.
func (z *ZSet) Sample(r *rand.Rand, count int) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		if z.large != nil {
			z.large.Sample(r, count)(yield)
		} else {
			z.small.sample(r, count)(func(member, s ziplist.Entry) bool { return yield(member.String(), scoreOf(s)) })
		}
	}
}
