package skiplist

import (
	"cmp"

	"github.com/redisds/redisds/internal/pages"
)

// A ref is the index of a cell within its level. On level 0 it also indexes
// the members, and so names an element.
type ref = uint32

// head is the first cell of every level. Levels are circular, so it is also
// what follows the last cell.
const head ref = 0

// A cell is one storey of a tower. With an 8-byte score it is 32 bytes and has
// no pointers: two fill a cache line, and the collector never reads them.
type cell[S cmp.Ordered] struct {
	score      S
	next, prev ref
	up         ref    // its cover
	down       ref    // the same tower's cell below; on level 0, the handle's stamp
	element    ref    // the same tower's cell on level 0
	span       uint32 // steps on level 0 from here to next
}

// A level is a linked list of cells that lie in one array.
type level[S cmp.Ordered] struct {
	cells pages.Array[cell[S]]
	free  ref // unused cells, chained by next
	len   int
}

func (v *level[S]) at(r ref) *cell[S] { return v.cells.At(r) }

// allocate stores c, unlinked, and returns where.
func (v *level[S]) allocate(c cell[S]) ref {
	v.len++
	r := v.free
	if r == head {
		return v.cells.Push(c)
	}
	v.free, *v.at(r) = v.at(r).next, c
	return r
}

func (v *level[S]) release(r ref) {
	v.len--
	*v.at(r), v.free = cell[S]{next: v.free}, r
}

// linkAfter puts cell r after cell prev, under the same cover.
func (v *level[S]) linkAfter(prev, r ref) {
	left, c := v.at(prev), v.at(r)
	c.prev, c.next, c.up = prev, left.next, left.up
	v.at(left.next).prev, left.next = r, r
}

func (v *level[S]) unlink(c *cell[S]) {
	v.at(c.prev).next, v.at(c.next).prev = c.next, c.prev
}

// handOver moves the cells from r to the end of their run from one cover to
// another, and returns the sum of their spans.
func (v *level[S]) handOver(r, from, to ref) (span uint32) {
	for r != head {
		c := v.at(r)
		if c.up != from {
			break
		}
		c.up, span, r = to, span+c.span, c.next
	}
	return span
}
