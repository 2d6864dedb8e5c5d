package skiplist

import (
	"cmp"
	"errors"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/position"
)

// A method that returns one of these errors leaves the list unchanged.
var (
	// ErrNaN means that a score is not a number, and so has no place in the order.
	ErrNaN = checked.ErrNaN
	// ErrDuplicate means that the list already has that member with that score.
	ErrDuplicate = errors.New("skiplist: element already present")
)

// A List holds members in order of score. Make one with [New] or [NewFunc]. A
// List must not be copied after first use; call Clone.
type List[M any, S cmp.Ordered] struct {
	levels []level[M, S] // those from height up are empty, and kept for reuse
	height int
	len    int
	peak   int // the most elements since the levels were made

	compare func(a, b M) int
	random  rand.PCG

	// A running loop compares these counters to detect what its body did.
	changes    uint // counts every change
	insertions uint // counts inserts and moves
}

// New returns an empty list in which members with equal scores are in their
// natural order.
func New[M, S cmp.Ordered]() *List[M, S] { return NewFunc[M, S](cmp.Compare[M]) }

// NewFunc is like New, but orders members with compare, which follows the rules of
// [slices.SortFunc].
func NewFunc[M any, S cmp.Ordered](compare func(a, b M) int) *List[M, S] {
	l := &List[M, S]{compare: compare}
	l.Seed(rand.Uint64())
	return l
}

// Seed seeds the generator of tower heights, so that later inserts build the same towers
// on every run.
func (l *List[M, S]) Seed(seed uint64) { l.random.Seed(seed, 0) }

// Len returns the number of elements, in O(1).
func (l *List[M, S]) Len() int { return l.len }

// Insert adds an element in O(log n), like zslInsert. It fails with [ErrNaN] or
// [ErrDuplicate].
func (l *List[M, S]) Insert(member M, score S) error {
	if l.compare == nil {
		panic("skiplist: List was not made by New or NewFunc")
	}
	if isNaN(score) {
		return ErrNaN
	}
	var p path
	k := key[M, S]{score, member}
	if l.find(&p, &k) != nil {
		return ErrDuplicate
	}
	l.buildTower(&p, &k, l.randomHeight())
	return nil
}

// Rank returns the number of elements before the given one, and whether that element is
// present. It takes O(log n), like zslGetRank. Ranks start at 0 here, and at 1 in
// zslGetRank.
func (l *List[M, S]) Rank(member M, score S) (int, bool) {
	var p path
	if l.find(&p, &key[M, S]{score, member}) == nil {
		return 0, false
	}
	return int(p.passed[0]), true
}

// Nth returns the element with the given rank in O(log n), like
// zslGetElementByRank; -1 is the last. It panics if rank is out of range.
func (l *List[M, S]) Nth(rank int) (M, S) {
	r := l.nth(position.Element(rank, l.len))
	k := l.levels[0].key(r)
	return k.member, k.score
}

// UpdateScore changes the score of an element and reports whether the element was found,
// in O(log n), like zslUpdateScore. If the element keeps its rank, the score is changed
// in place. UpdateScore fails with [ErrNaN] or [ErrDuplicate].
func (l *List[M, S]) UpdateScore(member M, from, to S) (found bool, err error) {
	var p path
	stored := l.find(&p, &key[M, S]{from, member})
	if stored == nil {
		return false, nil
	}
	if isNaN(to) {
		return true, ErrNaN
	}
	k := key[M, S]{to, stored.member}
	if l.fitsInPlace(&p, &k) {
		for i := range l.heightAt(&p) {
			l.levels[i].key(l.levels[i].next(p.cells[i])).score = to
		}
		l.changes, l.insertions = l.changes+1, l.insertions+1
		return true, nil
	}
	height := l.removeTower(&p)
	if l.findNear(&p, &k) != nil {
		k.score, err = from, ErrDuplicate
		l.find(&p, &k)
	}
	l.buildTower(&p, &k, height)
	return true, err
}

// fitsInPlace reports whether k sorts between the neighbours of the element at
// the end of p.
func (l *List[M, S]) fitsInPlace(p *path, k *key[M, S]) bool {
	v := &l.levels[0]
	prev, next := p.cells[0], v.next(v.next(p.cells[0]))
	return (next == head || l.less(k, v.key(next))) && (prev == head || l.less(v.key(prev), k))
}

// Delete removes an element and reports whether it was present, in amortized
// O(log n), like zslDelete.
func (l *List[M, S]) Delete(member M, score S) bool {
	var p path
	if l.find(&p, &key[M, S]{score, member}) == nil {
		return false
	}
	l.removeTower(&p)
	l.compact()
	return true
}

// compact frees the memory of deleted elements once the list is below a quarter of its
// peak length.
func (l *List[M, S]) compact() {
	if l.peak > 2*blockLen && l.len < l.peak/4 {
		c := l.Clone()
		l.levels, l.height, l.peak = c.levels, c.height, c.peak
	}
}

// Clear removes all elements and frees their memory, in O(1).
func (l *List[M, S]) Clear() {
	l.levels, l.height, l.len, l.peak = nil, 0, 0, 0
	l.changes++
}

// Clone returns a compact copy of l with the same towers, in O(n log n).
func (l *List[M, S]) Clone() *List[M, S] {
	c := &List[M, S]{compare: l.compare, random: l.random}
	var end path
	for source, height := range l.towers() {
		c.buildTower(&end, l.levels[0].key(source.cells[0]), height)
		for i := range height {
			end.cells[i], end.passed[i] = end.cells[i]+1, uint32(c.len)
		}
	}
	return c
}

// MemoryUsage estimates in O(1) the bytes of heap that l occupies, not counting
// what its members point to.
func (l *List[M, S]) MemoryUsage() int {
	total := footprint.Of[List[M, S]]() + cap(l.levels)*footprint.Size[level[M, S]]()
	for i := range l.levels {
		v := &l.levels[i]
		total += v.keys.MemoryUsage() + v.links.MemoryUsage() + cap(v.blocks)*footprint.Size[block]() + cap(v.filled)
	}
	return total
}

func isNaN[S cmp.Ordered](s S) bool { return checked.IsNaN(s) }
