package quicklist

import (
	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/position"
)

// Insert adds v before index i, or at the back if i is Len, in O(nodes + fill),
// like quicklistInsertBefore. It panics if i is out of range.
func (l *List[T]) Insert(i int, v T) {
	if position.Gap(i, l.len) == l.len {
		l.PushBack(v)
		return
	}
	switch n, i := l.locate(i); {
	case l.hasRoom(n, v):
		l.edit(n, func() error { return n.entries.Insert(i, v) })
		l.settle(n)
	case i == 0 && l.hasRoom(n.prev, v):
		l.edit(n.prev, func() error { return n.prev.entries.PushBack(v) })
		l.settle(n.prev)
	default:
		fresh := l.newNode(v, nil, false)
		right := l.split(n, i)
		l.link(fresh, right.prev, right)
		l.mergeAround(fresh)
	}
}

// Replace sets the value at index i in O(nodes + fill), like
// quicklistReplaceAtIndex. It panics if i is out of range.
func (l *List[T]) Replace(i int, v T) {
	n, i := l.locate(i)
	v = bytestring.Detach(v) // it may be a view of n, and is needed after n changes
	if !n.isPlain() && !l.isHuge(v) {
		l.edit(n, func() error { return n.entries.Replace(i, v) })
		if n.size() <= l.options.maxSize() {
			l.settle(n)
			return
		}
	}
	l.split(n, i+1)
	old, fresh := l.split(n, i), l.newNode(v, nil, false)
	l.link(fresh, old, old.next)
	l.unlink(old, fresh)
	l.mergeAround(fresh)
}

// split returns the node that starts at index i of n. Unless i is at an end of
// n, that is a new node, which takes the entries from i on.
func (l *List[T]) split(n *node[T], i int) *node[T] {
	if i == 0 {
		return n
	}
	if i < n.len() {
		right := new(node[T])
		l.edit(n, func() error {
			right.entries = *n.entries.Clone()
			return n.entries.DeleteRange(i, n.len())
		})
		must(right.entries.DeleteRange(0, i))
		l.link(right, n, n.next)
	}
	return n.next
}

// mergeAround looks at center and the two nodes on each side of it. It merges the
// neighbours that fit in one node, and then calls settle on the nodes that remain.
func (l *List[T]) mergeAround(center *node[T]) {
	n, pairs := center, 2
	for ; pairs < 4 && n.prev != nil; pairs++ {
		n = n.prev
	}
	first := n
	for ; pairs > 0 && n.next != nil; pairs-- {
		if !l.merge(n, n.next) {
			n = n.next
		}
	}
	for ; first != n.next; first = first.next {
		l.settle(first)
	}
	l.settleEnds()
}

// merge moves the entries of right into left if they fit, and reports whether
// they did.
func (l *List[T]) merge(left, right *node[T]) bool {
	size := left.size() + right.size() - emptyZiplistSize
	if left.isPlain() || right.isPlain() || !l.options.allows(size, left.len()+right.len()) {
		return false
	}
	l.edit(left, func() error { return left.entries.Merge(right.read()) })
	l.unlink(right, left)
	return true
}
