package skiplist

import (
	"cmp"
	"errors"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/pages"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/score"
)

var (
	// ErrNaN means that a score is not a number, and so has no place in the order.
	ErrNaN = score.ErrNaN
	// ErrDuplicate means that the list already has that member with that score.
	ErrDuplicate = errors.New("skiplist: element already present")
)

// A List holds members in order of score. Make one with [New] or [NewFunc]. A
// List must not be copied after first use; call Clone.
type List[M any, S cmp.Ordered] struct {
	levels  []level[S] // those from height up are empty, and kept for reuse
	members pages.Array[M]
	height  int
	len     int

	compare func(a, b M) int
	random  rand.PCG
	stamp   uint32 // of the newest handle
	changes uint   // lets a loop notice that the list changed
}

// A Handle names an element of the list that returned it, until the element is
// deleted. Using it after that panics. Handles can be compared with ==.
type Handle struct {
	element ref
	stamp   uint32 // tells this element from later ones in the same cell
}

// New returns an empty list in which members with equal scores are in their
// natural order.
func New[M, S cmp.Ordered]() *List[M, S] { return NewFunc[M, S](cmp.Compare[M]) }

// NewFunc is like New, with members ordered as [slices.SortFunc] would.
func NewFunc[M any, S cmp.Ordered](compare func(a, b M) int) *List[M, S] {
	l := &List[M, S]{compare: compare, stamp: rand.Uint32()}
	l.Seed(rand.Uint64())
	return l
}

// Seed makes the heights of the towers to come the same on every run.
func (l *List[M, S]) Seed(seed uint64) { l.random.Seed(seed, 0) }

// Len returns the number of elements, in O(1).
func (l *List[M, S]) Len() int { return l.len }

// Insert adds an element in O(log n), like zslInsert, and with no search if it
// is the new last. It fails with [ErrNaN] or [ErrDuplicate].
func (l *List[M, S]) Insert(member M, score S) (Handle, error) {
	if l.compare == nil {
		panic("skiplist: List was not made by New or NewFunc")
	}
	if isNaN(score) {
		return Handle{}, ErrNaN
	}
	k, prev := key[M, S]{member, score}, head
	if l.len > 0 {
		bottom := &l.levels[0]
		if prev = bottom.at(head).prev; !l.before(bottom.at(prev), &k) {
			prev = l.search(&k)
		}
		if l.holds(bottom.at(prev).next, &k) {
			return Handle{}, ErrDuplicate
		}
	}
	return l.insertAfter(prev, k, l.randomHeight()), nil
}

func (l *List[M, S]) insertAfter(prev ref, k key[M, S], height int) Handle {
	if l.height == 0 {
		l.raise(1)
		l.members.Push(*new(M)) // the head's
	}
	l.stamp = max(l.stamp+1, 1) // 0 marks an unused cell
	element := l.levels[0].allocate(cell[S]{score: k.score, down: l.stamp, span: 1})
	l.levels[0].at(element).element = element
	if element == l.members.Len() {
		l.members.Push(k.member)
	} else {
		*l.members.At(element) = k.member
	}
	l.link(element, prev, height)
	return Handle{element, l.stamp}
}

// Find returns the element with that member and score, if any, in O(log n).
func (l *List[M, S]) Find(member M, score S) (Handle, bool) {
	if k := (key[M, S]{member, score}); l.len > 0 {
		if element := l.levels[0].at(l.search(&k)).next; l.holds(element, &k) {
			return l.handle(element), true
		}
	}
	return Handle{}, false
}

// Nth returns the element with the given rank in O(log n), like
// zslGetElementByRank; -1 is the last. It panics if rank is out of range.
func (l *List[M, S]) Nth(rank int) Handle { return l.handle(l.nth(position.Element(rank, l.len))) }

// Member returns the member of h, in O(1).
func (l *List[M, S]) Member(h Handle) M {
	l.cellOf(h)
	return l.member(h.element)
}

// Score returns the score of h, in O(1).
func (l *List[M, S]) Score(h Handle) S { return l.cellOf(h).score }

// Rank returns the number of elements before h in O(log n), like zslGetRank,
// which counts from 1.
func (l *List[M, S]) Rank(h Handle) int {
	l.cellOf(h)
	return l.rank(h.element)
}

// UpdateScore gives h a new score in O(log n), like zslUpdateScore. If its
// neighbours stay the same, no link changes. It fails with [ErrNaN] or
// [ErrDuplicate].
func (l *List[M, S]) UpdateScore(h Handle, score S) error { return l.Replace(h, l.Member(h), score) }

// Replace is UpdateScore for a member that changes too.
func (l *List[M, S]) Replace(h Handle, member M, score S) error {
	c := l.cellOf(h)
	if isNaN(score) {
		return ErrNaN
	}
	k := key[M, S]{member, score}
	prev := l.searchFrom(h.element, &k)
	next := l.levels[0].at(prev).next
	if next != h.element && l.holds(next, &k) {
		return ErrDuplicate
	}
	*l.members.At(h.element), c.score = member, score
	if prev != h.element && next != h.element {
		l.link(h.element, prev, l.unlink(h.element))
		return nil
	}
	for i := 1; i < l.height; i++ {
		if c = l.levels[i].at(c.up); c.element != h.element {
			break
		}
		c.score = score
	}
	l.changes++
	return nil
}

// Delete removes h in O(log n), like zslDelete.
func (l *List[M, S]) Delete(h Handle) {
	l.cellOf(h)
	l.remove(h.element)
}

func (l *List[M, S]) remove(element ref) {
	if l.len == 1 {
		l.Clear()
		return
	}
	l.unlink(element)
	l.levels[0].release(element)
	*l.members.At(element) = *new(M)
}

// Clear removes all elements and gives back their space, in O(1).
func (l *List[M, S]) Clear() {
	l.levels, l.members, l.height, l.len = nil, pages.Array[M]{}, 0, 0
	l.changes++
}

// Clone returns a compact copy of l with the same towers, in O(n log n). The
// handles of l are not valid in it.
func (l *List[M, S]) Clone() *List[M, S] {
	c := NewFunc[M, S](l.compare)
	c.random = l.random
	last := head
	for element, height := range l.towers() {
		last = c.insertAfter(last, l.keyOf(element), height).element
	}
	return c
}

// MemoryUsage estimates in O(1) the bytes of heap that l occupies, without
// whatever its members point to.
func (l *List[M, S]) MemoryUsage() int {
	total := footprint.Of[List[M, S]]() + l.members.MemoryUsage() + cap(l.levels)*footprint.Size[level[S]]()
	for i := range l.levels {
		total += l.levels[i].cells.MemoryUsage()
	}
	return total
}

func (l *List[M, S]) handle(element ref) Handle { return Handle{element, l.levels[0].at(element).down} }

// cellOf returns the cell of h on level 0, and panics if h is not in l.
func (l *List[M, S]) cellOf(h Handle) *cell[S] {
	if h.element != head && h.element < l.members.Len() {
		if c := l.levels[0].at(h.element); c.down == h.stamp {
			return c
		}
	}
	panic("skiplist: handle is not in this list")
}

func isNaN[S cmp.Ordered](s S) bool { return score.IsNaN(s) }
