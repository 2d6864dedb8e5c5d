package linkedlist

// A Node holds one value of a [List].
type Node[T any] struct {
	prev, next *Node[T]
	owner      *owner // nil once removed
	value      T
}

// Value returns the value in n.
func (n *Node[T]) Value() T { return n.value }

// SetValue replaces the value in n.
func (n *Node[T]) SetValue(v T) { n.value = v }

// Next returns the node after n, or nil if n is the last or was removed.
func (n *Node[T]) Next() *Node[T] { return n.next }

// Prev returns the node before n, or nil if n is the first or was removed.
func (n *Node[T]) Prev() *Node[T] { return n.prev }

// An owner identifies the list that a node belongs to. Join hands over all of
// a list's nodes in O(1) by pointing their owner at another.
type owner struct{ successor *owner }

// current follows the hand-overs, halving the path for the next caller.
func (o *owner) current() *owner {
	for o != nil && o.successor != nil {
		if skip := o.successor.successor; skip != nil {
			o.successor = skip
		}
		o = o.successor
	}
	return o
}
