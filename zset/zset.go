package zset

import (
	"cmp"
	"iter"

	"golang.org/x/exp/constraints"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/skiplist"
)

// Score is any integer or floating-point type.
type Score interface {
	constraints.Integer | constraints.Float
}

// A method that returns one of these errors leaves the set unchanged.
var (
	// ErrNaN means that a score, a result or a member is not a number.
	ErrNaN = checked.ErrNaN
	// ErrOverflow means that an integer score would not fit its type.
	ErrOverflow = checked.ErrOverflow
	// ErrOptions means that conditions or options are out of range or contradict each other.
	ErrOptions = score.ErrOptions
	// ErrDuplicate means that a member occurs twice in the standings given to Restore, or
	// that the function given to NewFunc returned 0 for two different members.
	ErrDuplicate = skiplist.ErrDuplicate
)

// A Set is a sorted set. Create one with [New], [NewFunc], [NewTree] or [NewTreeFunc].
// The zero value has no comparison function: it reads as empty, and adding to it panics.
// A Set must not be copied; call Clone.
type Set[M comparable, S Score] struct {
	setJSON
	scores  *dict.Dict[M, S] // nil in the zero value
	order   order[M, S]
	compare func(a, b M) int
}

// New returns an empty set in which members with equal scores are in their
// natural order.
func New[M cmp.Ordered, S Score]() *Set[M, S] { return NewFunc[M, S](cmp.Compare[M]) }

// NewFunc is like [New], but orders members with equal scores by compare, as in
// [slices.SortFunc]. The function must return 0 only for members that are equal.
func NewFunc[M comparable, S Score](compare func(a, b M) int) *Set[M, S] {
	return newSet[M, S](compare, false)
}

// NewTree is like [New], but keeps the order in a B+ tree instead of Redis's skiplist.
// The results are the same, and it is the faster choice for all but the smallest sets:
// see docs/performance.md.
func NewTree[M cmp.Ordered, S Score]() *Set[M, S] { return NewTreeFunc[M, S](cmp.Compare[M]) }

// NewTreeFunc is [NewFunc] on a B+ tree.
func NewTreeFunc[M comparable, S Score](compare func(a, b M) int) *Set[M, S] {
	return newSet[M, S](compare, true)
}

func newSet[M comparable, S Score](compare func(a, b M) int, onTree bool) *Set[M, S] {
	return &Set[M, S]{scores: new(dict.Dict[M, S]), order: newOrder[M, S](compare, onTree), compare: compare}
}

// table returns the dict to read or to delete from.
func (z *Set[M, S]) table() *dict.Dict[M, S] {
	if z.scores == nil {
		return new(dict.Dict[M, S])
	}
	return z.scores
}

func (z *Set[M, S]) mustBeMade() {
	if z.compare == nil {
		panic("zset: Set was not made by New or NewFunc")
	}
}

// Seed makes the set deterministic, so that Dump and Scan give the same results on every
// run. The seed decides the heights of the skiplist nodes that are added later, and hash
// decides the members' buckets in the dict. [dict.MurmurHash] suits strings. Seed takes
// O(n) time.
func (z *Set[M, S]) Seed(seed uint64, hash func(M) uint64) {
	z.order.list.Seed(seed)
	z.scores, _ = dict.New[M, S](dict.Options[M]{Hash: hash}) // a Hash alone is always valid
	for member, s := range z.All() {
		z.scores.Set(member, s)
	}
}

// Len returns the number of members in O(1), like ZCARD.
func (z *Set[M, S]) Len() int { return z.order.get().Len() }

// Contains reports whether member is in the set, in O(1).
func (z *Set[M, S]) Contains(member M) bool { return z.table().Contains(member) }

// Score returns the score of member, if it is present, in O(1), like ZSCORE.
func (z *Set[M, S]) Score(member M) (S, bool) { return z.table().Peek(member) }

// Grow sizes the table of z for n more members, like [dict.Dict.Grow].
func (z *Set[M, S]) Grow(n int) {
	z.mustBeMade()
	z.scores.Grow(n)
}

// Scores looks up several members, like ZMSCORE. For each one that is present, in order,
// it yields the index in members and the score. It overlaps the memory accesses of the
// lookups, which helps on a large set: see [dict.Dict.PeekMany].
func (z *Set[M, S]) Scores(members []M) iter.Seq2[int, S] { return z.table().PeekMany(members) }

// Rank returns the number of members that sort before member, and whether
// member is present, in O(log n), like ZRANK. ZREVRANK is Len - 1 - Rank.
func (z *Set[M, S]) Rank(member M) (int, bool) {
	if s, found := z.table().Peek(member); found {
		return z.order.get().Rank(member, s)
	}
	return 0, false
}

// Nth returns the member with the given rank in O(log n); -1 is the highest. It
// panics if rank is out of range.
func (z *Set[M, S]) Nth(rank int) (M, S) { return z.order.get().Nth(rank) }

// Delete removes member and reports whether it was present, in amortized
// O(log n), like ZREM.
func (z *Set[M, S]) Delete(member M) bool {
	s, found := forget(z.table(), member)
	return found && z.order.get().Delete(member, s)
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
	member, score = z.Nth(rank)
	return member, score, z.Delete(member)
}

// Clear removes all members, in O(1).
func (z *Set[M, S]) Clear() {
	z.table().Clear()
	z.order.get().Clear()
}

// Clone returns a copy of z, in O(n log n), or O(n) on a tree.
func (z *Set[M, S]) Clone() *Set[M, S] {
	return &Set[M, S]{scores: z.table().Clone(), order: z.order.clone(), compare: z.compare}
}

// MemoryUsage estimates in O(1) the bytes of heap that z occupies, without
// whatever its members point to.
func (z *Set[M, S]) MemoryUsage() int {
	return footprint.Of[Set[M, S]]() + z.table().MemoryUsage() + z.order.memoryUsage()
}

// forget deletes member from d, and takes extra rehash steps. With only one step for each
// delete, a dict that is emptied would keep an eighth of its buckets.
func forget[M comparable, V any](d *dict.Dict[M, V], member M) (V, bool) {
	const extraSteps = 4
	d.Rehash(extraSteps)
	return d.Delete(member)
}
