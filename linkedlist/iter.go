package linkedlist

import "iter"

// All yields the nodes from front to back. The loop body may insert and remove nodes,
// including the current one.
//
// The loop reads the next node before it runs the body, and continues with that node. If
// the body removes that node, the loop continues with the node that now follows the
// current one. If the body removes both the current node and the next, the loop ends.
func (l *List[T]) All() iter.Seq[*Node[T]] {
	return func(yield func(*Node[T]) bool) { l.walk(l.front, (*Node[T]).Next, yield) }
}

// Backward is like All, from back to front.
func (l *List[T]) Backward() iter.Seq[*Node[T]] {
	return func(yield func(*Node[T]) bool) { l.walk(l.back, (*Node[T]).Prev, yield) }
}

// Values yields the values from front to back, under the rules of All.
func (l *List[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) {
		l.walk(l.front, (*Node[T]).Next, func(n *Node[T]) bool { return yield(n.value) })
	}
}

func (l *List[T]) walk(n *Node[T], step func(*Node[T]) *Node[T], yield func(*Node[T]) bool) {
	for owner := l.owner; n != nil && l.owner == owner; { // Clear changes the owner
		next := step(n)
		if !yield(n) {
			return
		}
		if next != nil && next.owner == nil {
			next = step(n)
		}
		n = next
	}
}
