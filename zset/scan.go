package zset

import (
	"iter"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/skiplist"
)

// Scan visits a few members and returns the cursor for the next call, like
// ZSCAN. Start with 0, and stop when 0 comes back. Every member that is present
// throughout is visited at least once, however z changes between calls or
// inside visit.
func (z *Set[M, S]) Scan(cursor uint64, visit func(M, S)) uint64 {
	if z.index == nil {
		return 0
	}
	found := make([]score.Element[M, S], 0, 8)
	cursor = z.index.Scan(cursor, func(h skiplist.Handle, _ struct{}) { found = z.appendElement(found, h) })
	for _, e := range found {
		visit(e.Member, e.Score)
	}
	return cursor
}

// Random returns a uniformly chosen member, if there is one, in O(1), like
// ZRANDMEMBER. A nil r means the generator of math/rand/v2.
func (z *Set[M, S]) Random(r *rand.Rand) (member M, score S, ok bool) {
	if z.Len() == 0 {
		return member, 0, false
	}
	h, _, _ := z.index.Random(r)
	member, score = z.element(h)
	return member, score, true
}

// Sample yields count different members, or all if there are fewer, chosen
// uniformly in O(count), like ZRANDMEMBER with a count. They are chosen before
// the first is yielded, so the loop may change z.
func (z *Set[M, S]) Sample(r *rand.Rand, count int) iter.Seq2[M, S] {
	return func(yield func(M, S) bool) {
		if z.index == nil {
			return
		}
		var chosen []score.Element[M, S]
		for h := range z.index.Sample(r, count) {
			chosen = z.appendElement(chosen, h)
		}
		for _, e := range chosen {
			if !yield(e.Member, e.Score) {
				return
			}
		}
	}
}

func (z *Set[M, S]) appendElement(elements []score.Element[M, S], h skiplist.Handle) []score.Element[M, S] {
	member, s := z.element(h)
	return append(elements, score.Element[M, S]{Member: member, Score: s})
}
