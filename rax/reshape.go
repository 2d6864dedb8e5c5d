package rax

import "github.com/redisds/redisds/internal/footprint"

// Every change of shape goes through this file, which keeps the tree's totals right.

// attach adds child to parent, and returns a pointer to the stored copy.
func (t *Tree[V]) attach(parent *node[V], child node[V]) *node[V] {
	if parent.fan == nil {
		parent.fan = new(childSet[V])
		t.bytes += parent.fan.memory()
	}
	f := parent.fan
	if len(f.children) == 1 && f.children[0].tail != "" {
		t.nodes++ // The parent becomes a branch, so this tail becomes a node.
	}
	grows := len(f.children) == cap(f.children)
	if grows {
		t.bytes -= f.memory()
	}
	placed := f.insert(child)
	if grows {
		t.bytes += f.memory()
	}
	t.nodes += f.logical(placed)
	t.bytes += footprint.Bytes(len(child.tail))
	return placed
}

// detach undoes attach. Whatever lies below child stays in the totals.
func (t *Tree[V]) detach(parent, child *node[V]) {
	f := parent.fan
	t.nodes -= f.logical(child)
	t.bytes -= footprint.Bytes(len(child.tail)) + f.memory()
	f.remove(child.edge)
	if len(f.children) == 0 {
		parent.fan = nil
	} else if len(f.children) == 1 && f.children[0].tail != "" {
		t.nodes-- // The parent is no longer a branch, so this tail is no longer a node.
	}
	t.bytes += parent.fan.memory()
}

// replace puts next, which has the same edge, in the place of the child n.
func (t *Tree[V]) replace(parent, n *node[V], next node[V]) {
	t.nodes += parent.fan.logical(&next) - parent.fan.logical(n)
	t.bytes += footprint.Bytes(len(next.tail)) - footprint.Bytes(len(n.tail))
	*n = next
}

// split shortens the tail of n to its first at bytes, and moves the rest into a new
// child. It copies both parts. Otherwise a short part could keep a long, deleted key in
// memory.
func (t *Tree[V]) split(parent, n *node[V], at int) {
	lower := *n
	lower.edge, lower.tail = n.tail[at], footprint.Clone(n.tail[at+1:])
	t.replace(parent, n, node[V]{edge: n.edge, tail: footprint.Clone(n.tail[:at])})
	t.attach(n, lower)
}

// join undoes split, if no key ends at n and n has one child.
func (t *Tree[V]) join(parent, n *node[V]) {
	if n.isKey || len(n.children()) != 1 {
		return
	}
	lower := n.fan.children[0]
	t.detach(n, &n.fan.children[0])
	lower.edge, lower.tail = n.edge, footprint.Clone(n.tail+string([]byte{lower.edge})+lower.tail)
	t.replace(parent, n, lower)
}
