package zset

import (
	"cmp"
	"math/rand/v2"

	"golang.org/x/exp/constraints"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/skiplist"
)

// Score is any integer or floating-point type.
type Score interface {
	constraints.Integer | constraints.Float
}

// An error leaves the set as it was.
var (
	// ErrNaN means that a score, a result or a member is not a number.
	ErrNaN = score.ErrNaN
	// ErrOverflow means that an integer score would not fit its type.
	ErrOverflow = score.ErrOverflow
	// ErrOptions means that conditions or options are out of range or at odds.
	ErrOptions = score.ErrOptions
	// ErrDuplicate means that a member occurs twice in what was to be restored,
	// or that the order given to NewFunc cannot tell two members apart.
	ErrDuplicate = skiplist.ErrDuplicate
)

// A Set is a sorted set. Make one with [New] or [NewFunc]. A Set must not be
// copied; call Clone.
type Set[M comparable, S Score] struct {
	list    skiplist.List[M, S]
	index   *dict.Dict[skiplist.Handle, struct{}] // keyed by the member behind each handle
	compare func(a, b M) int
	hash    func(M) uint64
	equal   func(a, b M) bool // nil for ==
	seed    uint64
	peak    int // the most members since the last rebuild
}

// New returns an empty set in which members with equal scores are in their
// natural order.
func New[M cmp.Ordered, S Score]() *Set[M, S] { return NewFunc[M, S](cmp.Compare[M]) }

// NewFunc is like New, with members ordered as [slices.SortFunc] would. The
// function must return 0 only for members that are equal.
func NewFunc[M comparable, S Score](compare func(a, b M) int) *Set[M, S] {
	z := new(Set[M, S])
	z.init(compare, randomHash[M](), rand.Uint64())
	return z
}

// Seed replaces the set's own randomness, so that Dump and Scan give the same
// on every run. The seed decides the heights of towers, and hash the buckets;
// [dict.MurmurHash] suits strings. It rebuilds the set.
func (z *Set[M, S]) Seed(seed uint64, hash func(M) uint64) {
	if hash != nil {
		z.hash = hash
	}
	z.seed = seed
	z.list.Seed(seed)
	z.rebuild()
}

// Len returns the number of members in O(1), like ZCARD.
func (z *Set[M, S]) Len() int { return z.list.Len() }

// Contains reports whether member is in the set, in O(1).
func (z *Set[M, S]) Contains(member M) bool {
	_, found := z.find(member)
	return found
}

// Score returns the score of member, if it is present, in O(1), like ZSCORE.
func (z *Set[M, S]) Score(member M) (S, bool) {
	if h, found := z.find(member); found {
		return z.list.Score(h), true
	}
	return 0, false
}

// Rank returns the number of members that sort before member, and whether
// member is present, in O(log n), like ZRANK. ZREVRANK is Len - 1 - Rank.
func (z *Set[M, S]) Rank(member M) (int, bool) {
	if h, found := z.find(member); found {
		return z.list.Rank(h), true
	}
	return 0, false
}

// Nth returns the member with the given rank in O(log n); -1 is the highest. It
// panics if rank is out of range.
func (z *Set[M, S]) Nth(rank int) (M, S) { return z.element(z.list.Nth(rank)) }

// Delete removes member and reports whether it was present, in amortized
// O(log n), like ZREM.
func (z *Set[M, S]) Delete(member M) bool {
	h, found := z.find(member)
	if found {
		z.remove(h)
	}
	return found
}

// PopMin removes and returns the lowest member, if any, in amortized O(log n),
// like ZPOPMIN.
func (z *Set[M, S]) PopMin() (M, S, bool) { return z.pop(0) }

// PopMax removes and returns the highest member, if any, in amortized O(log n),
// like ZPOPMAX.
func (z *Set[M, S]) PopMax() (M, S, bool) { return z.pop(-1) }

func (z *Set[M, S]) pop(rank int) (member M, score S, ok bool) {
	if z.Len() == 0 {
		return member, 0, false
	}
	h := z.list.Nth(rank)
	member, score = z.element(h)
	z.remove(h)
	return member, score, true
}

// Clear removes all members, in O(1).
func (z *Set[M, S]) Clear() {
	z.list.Clear()
	z.index, z.peak = nil, 0
}

// Clone returns a copy of z, in O(n log n).
func (z *Set[M, S]) Clone() *Set[M, S] {
	c := z.empty()
	c.refill(z.elements())
	return c
}

// MemoryUsage estimates in O(1) the bytes of heap that z occupies, without
// whatever its members point to.
func (z *Set[M, S]) MemoryUsage() int {
	total := footprint.Of[Set[M, S]]() - footprint.Of[skiplist.List[M, S]]() + z.list.MemoryUsage()
	if z.index != nil {
		total += z.index.MemoryUsage()
	}
	return total
}
