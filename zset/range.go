package zset

import (
	"iter"
	"math"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/skiplist"
)

// A Window is a range of ranks and a direction. Its methods give its length, reverse it
// and select a page of it: see [skiplist.Window].
type Window = skiplist.Window

// A Bound is one end of a range of scores or members. The zero Bound is
// unbounded.
type Bound[T any] = skiplist.Bound[T]

// Inclusive returns a closed end: v is in the range.
func Inclusive[T any](v T) Bound[T] { return skiplist.Inclusive(v) }

// Exclusive returns an open end, which Redis writes as "(v".
func Exclusive[T any](v T) Bound[T] { return skiplist.Exclusive(v) }

// Unbounded returns an end that leaves nothing out.
func Unbounded[T any]() Bound[T] { return skiplist.Unbounded[T]() }

// ByRank returns the ranks from first to last inclusive, in O(1). As in ZRANGE,
// -1 is the last, and a range that reaches outside z is cut to fit.
func (z *Set[M, S]) ByRank(first, last int) Window {
	start, end := position.Clamp(first, last, z.Len())
	return Window{Start: start, End: end}
}

// ByScore returns the ranks of the scores between low and high, in O(log n). The window's
// length is what ZCOUNT returns. A bound of NaN matches nothing.
func (z *Set[M, S]) ByScore(low, high Bound[S]) Window { return z.order.byScore(low, high) }

// ByMember returns the ranks of the members between low and high, in O(log n).
// As with ZRANGEBYLEX, that makes sense only if all scores are equal.
func (z *Set[M, S]) ByMember(low, high Bound[M]) Window { return z.order.byMember(low, high) }

// Range yields the members and scores in w, in O(log n) plus their number, like
// ZRANGE. The loop may change z, under the rules of [skiplist.List.Range]: it can
// delete or re-score each member in its turn.
func (z *Set[M, S]) Range(w Window) iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { z.order.walk(w, yield) }
}

// All yields every member and its score, lowest first, under the rules of Range.
func (z *Set[M, S]) All() iter.Seq2[M, S] { return z.Range(Window{End: math.MaxInt}) }

// Backward is like All, highest first.
func (z *Set[M, S]) Backward() iter.Seq2[M, S] {
	return z.Range(Window{End: math.MaxInt, Backward: true})
}

// DeleteRange removes the members in w and returns how many, in amortized
// O(log n) each, like ZREMRANGEBYRANK, ZREMRANGEBYSCORE and ZREMRANGEBYLEX.
func (z *Set[M, S]) DeleteRange(w Window) int {
	for member := range z.Range(w) {
		forget(z.table(), member)
	}
	return z.order.deleteRange(w)
}
