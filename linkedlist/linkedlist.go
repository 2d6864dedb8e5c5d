package linkedlist

import (
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/position"
)

// A List is a doubly linked list. The zero value is empty and ready to use.
// A List must not be copied after first use; call Clone.
type List[T any] struct {
	front, back *Node[T]
	owner       *owner
	len         int
}

// Len returns the number of values in O(1), like listLength.
func (l *List[T]) Len() int { return l.len }

// Front returns the first node, or nil if l is empty.
func (l *List[T]) Front() *Node[T] { return l.front }

// Back returns the last node, or nil if l is empty.
func (l *List[T]) Back() *Node[T] { return l.back }

// PushFront adds v at the front in O(1), like listAddNodeHead.
func (l *List[T]) PushFront(v T) *Node[T] { return l.link(&Node[T]{value: v}, nil, l.front) }

// PushBack adds v at the back in O(1), like listAddNodeTail.
func (l *List[T]) PushBack(v T) *Node[T] { return l.link(&Node[T]{value: v}, l.back, nil) }

// PopFront removes and returns the first value in O(1). It returns false if l is empty.
func (l *List[T]) PopFront() (T, bool) { return l.pop(l.front) }

// PopBack removes and returns the last value in O(1). It returns false if l is empty.
func (l *List[T]) PopBack() (T, bool) { return l.pop(l.back) }

func (l *List[T]) pop(n *Node[T]) (v T, ok bool) {
	if n == nil {
		return v, false
	}
	return l.unlink(n).value, true
}

// InsertBefore adds v before mark in O(1), like listInsertNode. It panics if
// mark is not in l.
func (l *List[T]) InsertBefore(mark *Node[T], v T) *Node[T] {
	l.mustHold(mark)
	return l.link(&Node[T]{value: v}, mark.prev, mark)
}

// InsertAfter adds v after mark in O(1), like listInsertNode. It panics if
// mark is not in l.
func (l *List[T]) InsertAfter(mark *Node[T], v T) *Node[T] {
	l.mustHold(mark)
	return l.link(&Node[T]{value: v}, mark, mark.next)
}

// Remove takes n out of l in O(1) and returns its value, like listDelNode. It
// panics if n is not in l.
func (l *List[T]) Remove(n *Node[T]) T {
	l.mustHold(n)
	return l.unlink(n).value
}

// Clear removes all values in O(1), like listEmpty. Their nodes stay linked to
// each other, but are no longer in l.
func (l *List[T]) Clear() { *l = List[T]{} }

// Nth returns the node at index i, like listIndex; -1 is the last. It walks
// from the nearer end, and panics if i is out of range.
func (l *List[T]) Nth(i int) *Node[T] {
	i = position.Element(i, l.len)
	if i < l.len/2 {
		n := l.front
		for range i {
			n = n.next
		}
		return n
	}
	n := l.back
	for range l.len - 1 - i {
		n = n.prev
	}
	return n
}

// Find returns the first node whose value satisfies match, or nil, in O(n),
// like listSearchKey.
func (l *List[T]) Find(match func(T) bool) *Node[T] {
	n := l.front
	for n != nil && !match(n.value) {
		n = n.next
	}
	return n
}

// Rotate moves the last value to the front k times, like
// listRotateTailToHead; a negative k rotates the other way. It walks at most
// |k| nodes, and at most half of the list.
func (l *List[T]) Rotate(k int) {
	if l.len == 0 || k%l.len == 0 {
		return
	}
	front := l.Nth(-(k % l.len))
	l.back.next, l.front.prev = l.front, l.back
	l.front, l.back = front, front.prev
	l.front.prev, l.back.next = nil, nil
}

// Join moves all nodes of other to the back of l in O(1), like listJoin,
// leaving other empty. It panics if other is l.
func (l *List[T]) Join(other *List[T]) {
	switch {
	case l == other:
		panic("linkedlist: cannot join a list to itself")
	case other.len == 0:
		return
	case l.len == 0:
		*l = *other
	default:
		l.back.next, other.front.prev = other.front, l.back
		l.back, l.len = other.back, l.len+other.len
		other.owner.successor = l.owner
	}
	other.Clear()
}

// Clone returns a copy of l in O(n), like listDup. Values are copied by
// assignment.
func (l *List[T]) Clone() *List[T] {
	c := new(List[T])
	for v := range l.Values() {
		c.PushBack(v)
	}
	return c
}

// MemoryUsage estimates in O(1) the bytes of heap that l occupies, not counting
// what its values point to.
func (l *List[T]) MemoryUsage() int {
	return footprint.Of[List[T]]() + l.len*footprint.Of[Node[T]]()
}

func (l *List[T]) mustHold(n *Node[T]) {
	if n == nil || n.owner == nil || n.owner.current() != l.owner {
		panic("linkedlist: node is not in this list")
	}
}

// link puts n between prev and next. Either may be nil, for an end of the list.
func (l *List[T]) link(n, prev, next *Node[T]) *Node[T] {
	if l.owner == nil {
		l.owner = new(owner)
	}
	n.owner = l.owner
	l.connect(prev, n)
	l.connect(n, next)
	l.len++
	return n
}

func (l *List[T]) unlink(n *Node[T]) *Node[T] {
	l.connect(n.prev, n.next)
	n.prev, n.next, n.owner = nil, nil, nil
	l.len--
	return n
}

// connect makes a and b neighbours; either may be nil, for an end of the list.
func (l *List[T]) connect(a, b *Node[T]) {
	if a == nil {
		l.front = b
	} else {
		a.next = b
	}
	if b == nil {
		l.back = a
	} else {
		b.prev = a
	}
}
