package rax

import "iter"

// A NodeView describes one node of the tree, in Redis's shape.
type NodeView[V any] struct {
	Depth int // the root is at 0

	// Bytes lead to the children. A branch has one byte for each child. A compressed path
	// has the whole run that leads to its one child. A leaf has none.
	Bytes  string
	Branch bool

	IsKey bool // the way down to this node spells a key
	Value V    // of that key
}

// Shape yields the nodes that [Tree.Nodes] counts, each before its children, and the
// children in order. It takes time in proportion to the tree's memory. The loop must not
// change t.
func (t *Tree[V]) Shape() iter.Seq[NodeView[V]] {
	return func(yield func(NodeView[V]) bool) {
		if !yield(t.root.view(0)) {
			return
		}
		depths := []int{0} // in Redis's shape, of each node on the cursor's path
		for c := (cursor[V]{root: &t.root}); c.next(); {
			n, siblings := c.node(), c.path[len(c.path)-1].fan
			depth := depths[len(c.path)-1] + 1
			if siblings.logical(n) == 2 {
				if !yield(NodeView[V]{Depth: depth, Bytes: n.tail}) {
					return
				}
				depth++
			}
			if !yield(n.view(depth)) {
				return
			}
			depths = append(depths[:len(c.path)], depth)
		}
	}
}

func (n *node[V]) view(depth int) NodeView[V] {
	children := n.children()
	var bytes []byte
	for i := range children {
		bytes = append(bytes, children[i].edge)
	}
	if len(children) == 1 {
		bytes = append(bytes, children[0].tail...)
	}
	return NodeView[V]{Depth: depth, Bytes: string(bytes), Branch: len(children) > 1, IsKey: n.isKey, Value: n.value}
}
