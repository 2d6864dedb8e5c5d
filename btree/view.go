package btree

import (
	"cmp"
	"slices"
)

// A Slot is a copy of one slot of a node. In a leaf it is an element, with a Count of 1 and
// no Child. In a branch it holds the last element under one child.
type Slot[M any, S cmp.Ordered] struct {
	Member M
	Score  S
	Count  int          // the elements under the slot
	Child  []Slot[M, S] // the slots of the child
}

// Shape returns a copy of the root's slots, and of everything under them, in O(n). It is
// for study: how many slots a node has, and where it splits, may change between releases.
func (t *Tree[M, S]) Shape() []Slot[M, S] {
	if t.root == nil {
		return nil
	}
	return t.root.shape()
}

func (n *node[M, S]) shape() []Slot[M, S] {
	shape := make([]Slot[M, S], n.len)
	for i := range shape {
		shape[i] = Slot[M, S]{Member: n.members[i], Score: n.scores[i], Count: 1}
		if n.branch != nil {
			shape[i].Count, shape[i].Child = int(n.branch.counts[i]), n.branch.children[i].shape()
		}
	}
	return shape
}

// Path returns the index of the slot that a search takes in each node of [Tree.Shape], from
// the root down, in O(log n). The element need not be present: the last index is then where
// it would go. The counts of the slots before those taken add up to its rank.
func (t *Tree[M, S]) Path(member M, score S) []int {
	if t.root == nil {
		return nil
	}
	var p path[M, S]
	t.find(&p, &key[M, S]{score, member})
	taken := make([]int, t.height)
	for level := range taken {
		_, taken[level] = p.at(level)
	}
	slices.Reverse(taken)
	return taken
}
