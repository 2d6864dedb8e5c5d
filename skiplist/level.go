package skiplist

import "github.com/redisds/redisds/internal/pages"

// A ref identifies a cell of a level. It is the cell's block number times blockLen, plus
// its index in the block.
type ref = uint32

// head is the first cell of every level. Levels are circular, so it is also
// what follows the last cell.
const head ref = 0

// A key is what the list is ordered by. Every cell of a tower has a copy.
type key[M, S any] struct {
	score  S
	member M
}

// A link is the rest of a cell above level 0.
type link struct {
	span uint32 // steps on level 0 from this cell to the next
	down ref    // the same tower's cell on the level below
}

// A level is an unrolled, doubly linked list of cells. Neighbouring cells are stored
// together in a block, and only the blocks link to each other. So moving right nearly
// always reads memory that is already in the processor's cache.
type level[M, S any] struct {
	keys   pages.Array[key[M, S]]
	links  pages.Array[link] // empty on level 0
	blocks []block
	filled []uint8 // the number of cells in each block; a separate, small array stays in the cache
	free   uint32  // unused blocks, chained by next
	len    int     // cells, without the head
}

const blockLen = 32

// A block holds the numbers of its two neighbours. A block in the list is never empty.
type block struct{ next, prev uint32 }

func newLevel[M, S any](withLinks bool) level[M, S] {
	v := level[M, S]{blocks: []block{{}}, filled: []uint8{1}}
	v.keys.Extend(blockLen)
	if withLinks {
		v.links.Extend(blockLen)
	}
	return v
}

func (v *level[M, S]) key(r ref) *key[M, S] { return v.keys.At(r) }

func (v *level[M, S]) link(r ref) *link { return v.links.At(r) }

func (v *level[M, S]) hasLinks() bool { return v.links.Len() != 0 }

func (v *level[M, S]) span(r ref) int {
	if v.hasLinks() {
		return int(v.link(r).span)
	}
	return 1
}

func (v *level[M, S]) next(r ref) ref {
	if r%blockLen+1 < v.cells(r/blockLen) {
		return r + 1
	}
	return v.blocks[r/blockLen].next * blockLen
}

func (v *level[M, S]) prev(r ref) ref {
	if r%blockLen > 0 {
		return r - 1
	}
	return v.end(v.blocks[r/blockLen].prev) - 1
}

func (v *level[M, S]) step(r ref, backward bool) ref {
	if backward {
		return v.prev(r)
	}
	return v.next(r)
}

// skip returns the cell n steps after r, and passes whole blocks at once. That cell must
// exist.
func (v *level[M, S]) skip(r ref, n uint32) ref {
	b, i := r/blockLen, r%blockLen+n
	for i >= v.cells(b) {
		b, i = v.blocks[b].next, i-v.cells(b)
	}
	return b*blockLen + i
}

// cells returns the number of cells in block b.
func (v *level[M, S]) cells(b uint32) uint32 { return uint32(v.filled[b]) }

// end returns the ref just after the last cell of block b.
func (v *level[M, S]) end(b uint32) ref { return b*blockLen + v.cells(b) }

// insertAfter inserts k at r + 1. The block of r must have a free slot.
func (v *level[M, S]) insertAfter(r ref, k *key[M, S]) {
	b := r / blockLen
	v.move(r+2, r+1, v.end(b)-(r+1))
	*v.key(r + 1) = *k
	v.filled[b]++
	v.len++
}

func (v *level[M, S]) remove(r ref) {
	b := r / blockLen
	v.move(r, r+1, v.end(b)-(r+1))
	v.filled[b]--
	*v.key(v.end(b)) = key[M, S]{}
	v.len--
}

// move copies n cells, each range lying within one block.
func (v *level[M, S]) move(to, from ref, n uint32) {
	if n == 0 {
		return
	}
	copy(v.keys.Slice(to, n), v.keys.Slice(from, n))
	if v.hasLinks() {
		copy(v.links.Slice(to, n), v.links.Slice(from, n))
	}
}

// addBlockAfter links in a new block, which the caller must fill.
func (v *level[M, S]) addBlockAfter(b uint32) {
	fresh := v.free
	if fresh != 0 {
		v.free = v.blocks[fresh].next
	} else {
		fresh = uint32(len(v.blocks))
		v.blocks, v.filled = append(v.blocks, block{}), append(v.filled, 0)
		if v.keys.Extend(blockLen); v.hasLinks() {
			v.links.Extend(blockLen)
		}
	}
	next := v.blocks[b].next
	v.blocks[fresh] = block{next: next, prev: b}
	v.blocks[b].next, v.blocks[next].prev = fresh, fresh
}

func (v *level[M, S]) dropBlock(b uint32) {
	gone := v.blocks[b]
	v.blocks[gone.prev].next, v.blocks[gone.next].prev = gone.next, gone.prev
	v.blocks[b], v.free = block{next: v.free}, b
}
