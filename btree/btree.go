package btree

import (
	"cmp"
	"errors"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/position"
)

// A method that returns one of these errors leaves the tree unchanged.
var (
	// ErrNaN means that a score is not a number, and so has no place in the order.
	ErrNaN = checked.ErrNaN
	// ErrDuplicate means that the tree already has that member with that score.
	ErrDuplicate = errors.New("btree: element already present")
	// ErrUnsorted means that the elements given to Build are out of order.
	ErrUnsorted = errors.New("btree: elements are out of order")
)

// A Tree holds members in order of score. Make one with [New] or [NewFunc]. The zero
// value has no compare function: it reads as empty, and panics on an insert. A Tree must
// not be copied after first use; call Clone. The methods that only read a Tree write
// nothing, so they may run concurrently.
type Tree[M any, S cmp.Ordered] struct {
	contents[M, S]
	compare func(a, b M) int

	// A running loop compares these counters to detect what its body did.
	changes    uint // counts every change
	insertions uint // counts inserts and moves
}

// contents is what Clear discards.
type contents[M any, S cmp.Ordered] struct {
	root             *node[M, S] // nil if it is empty
	height, len      int
	leaves, branches int
}

// New returns an empty tree in which members with equal scores are in their natural order.
func New[M, S cmp.Ordered]() *Tree[M, S] { return NewFunc[M, S](cmp.Compare[M]) }

// NewFunc is like New, but orders members with compare, which follows the rules of
// [slices.SortFunc].
func NewFunc[M any, S cmp.Ordered](compare func(a, b M) int) *Tree[M, S] {
	return &Tree[M, S]{compare: compare}
}

func (t *Tree[M, S]) mustBeMade() {
	if t.compare == nil {
		panic("btree: Tree was not made by New or NewFunc")
	}
}

// Len returns the number of elements, in O(1).
func (t *Tree[M, S]) Len() int { return t.len }

// Insert adds an element in O(log n). It fails with [ErrNaN] or [ErrDuplicate].
func (t *Tree[M, S]) Insert(member M, score S) error {
	if t.mustBeMade(); checked.IsNaN(score) {
		return ErrNaN
	}
	if t.root == nil {
		t.root, t.height = t.newNode(false), 1
	}
	var p path[M, S]
	k := key[M, S]{score, member}
	if t.find(&p, &k) {
		return ErrDuplicate
	}
	t.insertAt(&p, k)
	t.changes, t.insertions = t.changes+1, t.insertions+1
	return nil
}

// Rank returns the number of elements before the given one, and whether that element is
// present, in O(log n).
func (t *Tree[M, S]) Rank(member M, score S) (int, bool) {
	var p path[M, S]
	if t.root == nil || !t.find(&p, &key[M, S]{score, member}) {
		return 0, false
	}
	return t.rankOf(&p), true
}

// Nth returns the element with the given rank in O(log n); -1 is the last. It panics if
// rank is out of range.
func (t *Tree[M, S]) Nth(rank int) (M, S) {
	var p path[M, S]
	t.findRank(&p, position.Element(rank, t.len))
	leaf, i := p.at(0)
	return leaf.members[i], leaf.scores[i]
}

// Delete removes an element and reports whether it was present, in O(log n).
func (t *Tree[M, S]) Delete(member M, score S) bool {
	var p path[M, S]
	if t.root == nil || !t.find(&p, &key[M, S]{score, member}) {
		return false
	}
	t.removeAt(&p, 1)
	t.changes++
	return true
}

// Clear removes all elements and frees their memory, in O(1).
func (t *Tree[M, S]) Clear() {
	t.contents = contents[M, S]{}
	t.changes++
}

// MemoryUsage estimates in O(1) the bytes of heap that t occupies, not counting what its
// members point to.
func (t *Tree[M, S]) MemoryUsage() int {
	return footprint.Of[Tree[M, S]]() + (t.leaves+t.branches)*footprint.Of[node[M, S]]() + t.branches*footprint.Of[branch[M, S]]()
}
