package btree

import "cmp"

const (
	slots = 32

	// A node with fewer than minFill slots in use is rebalanced. Two nodes are joined
	// only if they use at most joinFill slots together. That leaves free slots, so that
	// alternating inserts and deletes cannot split and join the same nodes each time.
	minFill, joinFill = 12, 28
)

// A node is a run of keys in order. In a leaf they are the elements. In a branch, each
// is a copy of the last element under one child.
type node[M any, S cmp.Ordered] struct {
	len     int
	branch  *branch[M, S] // nil in a leaf
	scores  [slots]S
	members [slots]M
}

type branch[M any, S cmp.Ordered] struct {
	counts   [slots]int32 // the elements under each child
	children [slots]*node[M, S]
	below    [slots]*branch[M, S] // each child's branch field, so that it can be loaded in parallel with the child
}

// A key is an element: what the tree is ordered by.
type key[M any, S cmp.Ordered] struct {
	score  S
	member M
}

func newNode[M any, S cmp.Ordered](isBranch bool) *node[M, S] {
	if isBranch {
		return &node[M, S]{branch: new(branch[M, S])}
	}
	return new(node[M, S])
}

func (n *node[M, S]) key(i int) key[M, S] { return key[M, S]{n.scores[i], n.members[i]} }

func (n *node[M, S]) setKey(i int, k key[M, S]) { n.scores[i], n.members[i] = k.score, k.member }

func (n *node[M, S]) last() key[M, S] { return n.key(n.len - 1) }

// before returns the number of elements under the first i slots.
func (n *node[M, S]) before(i int) int {
	if n.branch == nil {
		return i
	}
	var sum int32
	for _, count := range n.branch.counts[:i] {
		sum += count
	}
	return int(sum)
}

// adopt makes slot i of a branch describe child.
func (n *node[M, S]) adopt(i int, child *node[M, S]) {
	n.setKey(i, child.last())
	n.branch.children[i], n.branch.below[i], n.branch.counts[i] = child, child.branch, int32(child.before(child.len))
}

// copyFrom copies count slots of from, which may be n, to n.
func (n *node[M, S]) copyFrom(i int, from *node[M, S], j, count int) {
	copy(n.scores[i:i+count], from.scores[j:])
	copy(n.members[i:i+count], from.members[j:])
	if n.branch != nil {
		copy(n.branch.counts[i:i+count], from.branch.counts[j:])
		copy(n.branch.children[i:i+count], from.branch.children[j:])
		copy(n.branch.below[i:i+count], from.branch.below[j:])
	}
}

// open makes room for count slots at i.
func (n *node[M, S]) open(i, count int) {
	n.copyFrom(i+count, n, i, n.len-i)
	n.len += count
}

// close removes count slots at i. It zeroes the slots that become free, so that they keep
// nothing alive.
func (n *node[M, S]) close(i, count int) {
	n.copyFrom(i, n, i+count, n.len-i-count)
	for range count {
		n.len--
		if n.setKey(n.len, key[M, S]{}); n.branch != nil {
			n.branch.children[n.len], n.branch.below[n.len] = nil, nil
		}
	}
}

// share moves slots between n and its right neighbour until n has keep of them.
func (n *node[M, S]) share(right *node[M, S], keep int) {
	if count := n.len - keep; count > 0 {
		right.open(0, count)
		right.copyFrom(0, n, keep, count)
		n.close(keep, count)
	} else {
		n.copyFrom(n.len, right, 0, -count)
		n.len = keep
		right.close(0, -count)
	}
}
