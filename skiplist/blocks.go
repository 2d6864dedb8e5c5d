package skiplist

// This file keeps the blocks of a level well filled. When it moves cells, it updates the
// down links that point to them from the level above. The skip list's algorithm does not
// depend on any of this.
//
// Each function takes the search path of the change. On the level above, the path holds
// the last cell before the change, so the links to update are next to that cell.

const (
	minSpare  = 4                // a neighbour with this many free slots takes cells from a full block
	mergedLen = blockLen * 3 / 4 // neighbours merge if they have at most this many cells, which leaves room to grow
)

// makeRoom frees a slot in the full block that p passes through on level i. That moves
// cells, so the caller must compute p again.
func (l *List[M, S]) makeRoom(p *path, i int) {
	v, b := &l.levels[i], p.cells[i]/blockLen
	next := v.blocks[b].next
	moved := uint32(blockLen / 2)
	switch {
	case p.cells[i] == head: // inserting in descending order leaves the blocks full
		v.addBlockAfter(b)
		moved = blockLen - 1
	case v.next(p.cells[i]) == head: // and so does ascending order
		v.addBlockAfter(b)
		moved = 1
	case next == 0:
		v.addBlockAfter(b)
	default:
		// Two full blocks become three, which wastes less than halving one.
		if blockLen-v.cells(next) < minSpare {
			v.addBlockAfter(next)
			l.shareWithNext(p, i, next, blockLen*2/3)
		}
		moved = (blockLen - v.cells(next)) / 2
	}
	l.shareWithNext(p, i, b, moved)
}

// mergeAround drops block b of level i if it is empty, or merges it with a
// neighbour if the two are sparse, and reports whether cells moved. Block 0
// holds the head, and stays.
func (l *List[M, S]) mergeAround(p *path, i int, b uint32) bool {
	v := &l.levels[i]
	if v.cells(b) == 0 {
		v.dropBlock(b)
		return false
	}
	if v.cells(b) > mergedLen/2 {
		return false
	}
	for _, left := range [...]uint32{b, v.blocks[b].prev} {
		right := v.blocks[left].next
		if left != 0 && right != 0 && v.cells(left)+v.cells(right) <= mergedLen {
			l.shareWithNext(p, i, left, v.cells(left))
			v.dropBlock(left)
			return true
		}
	}
	return false
}

// shareWithNext moves the last n cells of block b to the front of the next.
func (l *List[M, S]) shareWithNext(p *path, i int, b, n uint32) {
	v := &l.levels[i]
	next := v.blocks[b].next
	from, to := v.end(b)-n, next*blockLen
	v.move(to+n, to, v.cells(next))
	v.move(to, from, n)
	clear(v.keys.Slice(from, n))
	v.filled[b] -= uint8(n)
	v.filled[next] += uint8(n)
	if i+1 == l.height {
		return
	}

	above, r := &l.levels[i+1], p.cells[i+1]
	nearby := func(r ref) bool {
		below := above.link(r).down / blockLen
		return r != head && (below == v.blocks[b].prev || below == b || below == next)
	}
	for nearby(r) {
		r = above.prev(r)
	}
	for r = above.next(r); nearby(r); r = above.next(r) {
		if down := &above.link(r).down; *down/blockLen == next {
			*down += n
		} else if *down >= from && *down < from+n {
			*down += to - from
		}
	}
}

// shiftDowns updates the down links to the cells after r in its block of level i, which
// an insert or a delete has shifted by one slot.
func (l *List[M, S]) shiftDowns(p *path, i int, r ref, by int32) {
	if i+1 == l.height {
		return
	}
	above := &l.levels[i+1]
	for at := above.next(p.cells[i+1]); at != head; at = above.next(at) {
		down := &above.link(at).down
		if *down/blockLen != r/blockLen {
			return
		}
		if *down > r {
			*down += uint32(by)
		}
	}
}
