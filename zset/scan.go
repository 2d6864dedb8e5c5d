package zset

import (
	"iter"
	"math/rand/v2"
)

// Scan visits a few members and returns the cursor for the next call, like ZSCAN. Start
// with cursor 0, and stop when Scan returns 0. Every member that is present during the
// whole scan is visited at least once, even if z changes between calls or inside visit.
func (z *Set[M, S]) Scan(cursor uint64, visit func(M, S)) uint64 {
	return z.table().Scan(cursor, visit)
}

// Random returns a uniformly chosen member, if there is one, in O(1), like
// ZRANDMEMBER. A nil r means the generator of math/rand/v2.
func (z *Set[M, S]) Random(r *rand.Rand) (M, S, bool) { return z.table().Random(r) }

// Sample yields count different members, or all if there are fewer, chosen
// uniformly in O(count), like ZRANDMEMBER with a count. The loop may change z.
func (z *Set[M, S]) Sample(r *rand.Rand, count int) iter.Seq2[M, S] {
	return z.table().Sample(r, count)
}
