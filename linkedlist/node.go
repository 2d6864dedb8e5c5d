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

// An owner identifies the list that a node belongs to. Join transfers all of a list's
// nodes in O(1) by making the other list's owner the successor of theirs.
type owner struct{ successor *owner }

// current returns the last owner in the chain of successors. It halves the chain as it
// goes, as union-find does, so that the next call is faster.
func (o *owner) current() *owner {
	for o != nil && o.successor != nil {
		if skip := o.successor.successor; skip != nil {
			o.successor = skip
		}
		o = o.successor
	}
	return o
}
