package quicklist

import (
	"slices"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/ziplist"
)

// A List is a quicklist whose methods take and return values of type T. It copies each
// value, and keeps no reference to it. The zero value is empty, with the default
// [Options]. A List must not be copied after first use; call Clone.
type List[T ~string | ~[]byte] struct {
	head, tail *node[T]
	spare      *node[T] // the last node that pops emptied, for the next push to reuse
	bookmarks  []bookmark[T]
	options    Options

	len, nodes int
	memory     int  // of the linked nodes
	changes    uint // lets a loop notice that the list changed
}

// New returns an empty list, or [ErrOptions].
func New[T ~string | ~[]byte](options Options) (*List[T], error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	return &List[T]{options: options}, nil
}

// Len returns the number of values in O(1), like quicklistCount.
func (l *List[T]) Len() int { return l.len }

// MemoryUsage estimates the bytes of heap that l occupies, in O(1).
func (l *List[T]) MemoryUsage() int {
	total := footprint.Of[List[T]]() + l.memory
	if l.spare != nil {
		total += l.spare.memoryUsage()
	}
	return total
}

// Clear removes all values and bookmarks, and keeps the options.
func (l *List[T]) Clear() { *l = List[T]{options: l.options, changes: l.changes + 1} }

// Clone returns a copy of l with the same nodes and bookmarks, in O(n), like
// quicklistDup.
func (l *List[T]) Clone() *List[T] {
	c := &List[T]{options: l.options, bookmarks: slices.Clone(l.bookmarks)}
	for n := l.head; n != nil; n = n.next {
		// A blob is never written to, so the two lists can share it.
		c.link(&node[T]{entries: *n.entries.Clone(), blob: n.blob, triedLZF: n.triedLZF}, c.tail, nil)
		c.moveBookmarks(n, c.tail)
	}
	return c
}

// PushFront adds v at the front in amortized O(1), like quicklistPushHead.
func (l *List[T]) PushFront(v T) {
	if n := l.head; l.hasRoom(n, v) {
		capacity := n.entries.Cap()
		must(n.entries.PushFront(v))
		l.len, l.memory, l.changes = l.len+1, l.memory+n.entries.Cap()-capacity, l.changes+1
		return
	}
	l.link(l.newNode(v, l.head, true), nil, l.head)
	l.settle(l.head.next)
	l.settleEnds()
}

// PushBack adds v at the back in amortized O(1), like quicklistPushTail.
func (l *List[T]) PushBack(v T) {
	if n := l.tail; l.hasRoom(n, v) {
		capacity := n.entries.Cap()
		must(n.entries.PushBack(v))
		l.len, l.memory, l.changes = l.len+1, l.memory+n.entries.Cap()-capacity, l.changes+1
		return
	}
	l.pushNode(l.newNode(v, l.tail, false))
}

// PushZiplist moves the values of z to the back of l and leaves z empty, like
// quicklistAppendZiplist. If z is within the fill, it becomes a node without being
// copied, in O(1).
func (l *List[T]) PushZiplist(z *ziplist.List[T]) {
	if z.Len() > 0 && l.options.allows(z.Size(), z.Len()) {
		l.pushNode(&node[T]{entries: *z})
	} else {
		for v := range z.Values() {
			l.PushBack(v)
		}
	}
	z.Clear()
}

func (l *List[T]) pushNode(n *node[T]) {
	l.link(n, l.tail, nil)
	l.settle(n.prev)
	l.settleEnds()
}

func (l *List[T]) isHuge(v T) bool { return len(v) > l.options.maxSize() }

func (l *List[T]) hasRoom(n *node[T], v T) bool {
	return n != nil && !n.isPlain() && !l.isHuge(v) && l.options.allows(n.size()+estimate(len(v)), n.len()+1)
}

// newNode returns a node that holds v. filled is the node that pushes have just filled,
// or nil. The new node is then likely to fill up too, so it gets a buffer of about the
// same size at once.
func (l *List[T]) newNode(v T, filled *node[T], atFront bool) *node[T] {
	if l.isHuge(v) {
		n := new(node[T])
		n.setPlain(v)
		return n
	}
	n := l.spare
	if l.spare = nil; n == nil {
		n = new(node[T])
	}
	if filled != nil && !filled.isPlain() {
		n.entries.Grow(min(filled.size()+filled.size()/16, l.options.maxSize()) - emptyZiplistSize)
	}
	if atFront {
		must(n.entries.PushFront(v))
	} else {
		must(n.entries.PushBack(v))
	}
	return n
}

// PopFront removes and returns the first value in amortized O(1), like quicklistPop. It
// returns false if l is empty.
func (l *List[T]) PopFront() (T, bool) { return l.pop(l.head, true) }

// PopBack removes and returns the last value in amortized O(1), like quicklistPop. It
// returns false if l is empty.
func (l *List[T]) PopBack() (T, bool) { return l.pop(l.tail, false) }

func (l *List[T]) pop(n *node[T], atFront bool) (v T, ok bool) {
	switch {
	case n == nil:
		return v, false
	case n.isPlain():
		v = bytestring.From[T](n.raw())
	default:
		if atFront {
			v, _ = n.entries.PopFront()
		} else {
			v, _ = n.entries.PopBack()
		}
		if l.len, l.changes = l.len-1, l.changes+1; n.len() > 0 {
			if l.nodes <= 2 {
				l.freeSpareRoom()
			}
			return v, true
		}
		l.spare = n
	}
	l.unlink(n, n.next)
	l.settleDelete()
	return v, true
}

// Rotate moves the last value to the front k times, like quicklistRotate; a
// negative k rotates the other way. It moves at most |k| values, and at most
// half of the list.
func (l *List[T]) Rotate(k int) {
	if l.len == 0 {
		return
	}
	if k %= l.len; k < 0 {
		k += l.len
	}
	pop, push := l.PopBack, l.PushFront
	if k > l.len/2 {
		pop, push, k = l.PopFront, l.PushBack, l.len-k
	}
	for range k {
		v, _ := pop()
		push(v)
	}
}

// Nth returns the value at index i in O(nodes + fill), like quicklistIndex. It
// panics if i is out of range.
func (l *List[T]) Nth(i int) T {
	n, i := l.locate(i)
	if n.isPlain() {
		return bytestring.From[T](n.raw())
	}
	return n.read().Nth(i)
}

// Index returns the index of the first value equal to v, or -1, in O(n).
func (l *List[T]) Index(v T) int {
	for n, before := l.head, 0; n != nil; n, before = n.next, before+n.len() {
		if i := n.index(v); i >= 0 {
			return before + i
		}
	}
	return -1
}

func (n *node[T]) index(v T) int {
	if n.isPlain() {
		if n.size() == len(v) && string(n.raw()) == string(v) {
			return 0
		}
	} else if c := n.read().Cursor(0); c.Find(v, 1) {
		return c.Index()
	}
	return -1
}
