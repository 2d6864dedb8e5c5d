package quicklist

import "github.com/redisds/redisds/internal/position"

// link puts n between prev and next. Either may be nil, for an end of the list.
func (l *List[T]) link(n, prev, next *node[T]) {
	l.connect(prev, n)
	l.connect(n, next)
	l.nodes++
	l.len += n.len()
	l.memory += n.memoryUsage()
	l.changes++
}

// unlink removes n from the list, and moves its bookmarks to successor.
func (l *List[T]) unlink(n, successor *node[T]) {
	l.connect(n.prev, n.next)
	n.prev, n.next = nil, nil
	l.nodes--
	l.len -= n.len()
	l.memory -= n.memoryUsage()
	l.changes++
	l.moveBookmarks(n, successor)
}

func (l *List[T]) connect(left, right *node[T]) {
	if left != nil {
		left.next = right
	} else {
		l.head = right
	}
	if right != nil {
		right.prev = left
	} else {
		l.tail = left
	}
}

// account runs change, which may modify the contents of n in any way, and then updates
// the list's length and memory usage.
func (l *List[T]) account(n *node[T], change func()) {
	count, memory := n.len(), n.memoryUsage()
	change()
	l.len += n.len() - count
	l.memory += n.memoryUsage() - memory
	l.changes++
}

// edit is like account, but first decompresses n. Call settle after it.
func (l *List[T]) edit(n *node[T], change func() error) {
	l.account(n, func() {
		n.decompress()
		must(change())
	})
}

// locate returns the node that holds index i, and the index within it.
func (l *List[T]) locate(i int) (*node[T], int) {
	i = position.Element(i, l.len)
	if i < l.len/2 {
		n := l.head
		for ; i >= n.len(); n = n.next {
			i -= n.len()
		}
		return n, i
	}
	n := l.tail
	for i -= l.len - n.len(); i < 0; i += n.len() {
		n = n.prev
	}
	return n, i
}

// settle compacts a node after an edit. It compresses the node if that is beyond the
// compress depth, and otherwise frees its spare room if there is much. It does nothing to
// the first and the last node, where pushes will use the room.
func (l *List[T]) settle(n *node[T]) {
	if n == nil || n.prev == nil || n.next == nil {
		return
	}
	if l.isDeep(n) {
		l.account(n, n.compress)
	}
	if n.blob == nil && n.entries.Cap()-n.size() > n.size()/4 {
		l.account(n, n.entries.Shrink)
	}
}

// isDeep reports whether n is beyond the compress depth from both ends.
func (l *List[T]) isDeep(n *node[T]) bool {
	depth := l.options.CompressDepth
	if depth == 0 || depth > l.nodes/2 {
		return false
	}
	left, right := n, n
	for range depth {
		if left, right = left.prev, right.next; left == nil || right == nil {
			return false
		}
	}
	return true
}

// freeSpareRoom frees the room that is kept for pushes, once a list of one or two nodes
// uses less than an eighth of its buffers.
func (l *List[T]) freeSpareRoom() {
	const worthwhile = 512
	used, room := 0, 0
	for n := l.head; n != nil; n = n.next {
		used, room = used+n.size(), room+n.entries.Cap()
	}
	if l.spare != nil {
		room += l.spare.entries.Cap()
	}
	if room/8 <= used+worthwhile/8 {
		return
	}
	l.spare = nil
	for n := l.head; n != nil; n = n.next {
		l.account(n, n.entries.Shrink)
	}
}

// settleDelete runs after values were removed. It calls settleEnds, and frees the spare
// room of a short list.
func (l *List[T]) settleDelete() {
	if l.settleEnds(); l.nodes <= 2 {
		l.freeSpareRoom()
	}
}

// settleEnds restores the compress depth after nodes were added or removed: it
// decompresses the nodes near each end, and compresses those just beyond them.
func (l *List[T]) settleEnds() {
	if l.options.CompressDepth == 0 {
		return
	}
	const mostAdded = 2 // nodes that one operation can add, and so move beyond the depth
	left, right := l.head, l.tail
	for i := 0; left != nil && i-mostAdded < l.options.CompressDepth; i++ {
		for _, n := range [...]*node[T]{left, right} {
			if i < l.options.CompressDepth {
				l.account(n, n.decompress)
			} else {
				l.settle(n)
			}
		}
		left, right = left.next, right.prev
	}
}
