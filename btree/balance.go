package btree

import "math"

const tooMany = "btree: more than 2^31-1 elements"

// insertAt puts k where p points, and splits each node on the way up that is full.
func (t *Tree[M, S]) insertAt(p *path[M, S], k key[M, S]) {
	if t.len == math.MaxInt32 {
		panic(tooMany)
	}
	t.len++
	child, i, sibling := t.makeRoom(p.at(0))
	child.setKey(i, k)

	level := 1
	for ; sibling != nil; level++ {
		if level == t.height {
			t.root, t.height = t.newNode(true), t.height+1
			t.root.len, p.nodes[level], p.slots[level] = 1, t.root, 0
		}
		parent, slot := p.at(level)
		parent.adopt(slot, p.nodes[level-1])
		target, i, next := t.makeRoom(parent, slot+1)
		target.adopt(i, sibling)
		sibling = next
	}
	t.recount(p, level, +1, level > 1 || i == child.len-1)
}

// makeRoom opens a free slot at index i of n, and returns the node and the index of that
// slot. If n is full, it first moves half of n to a new right sibling.
func (t *Tree[M, S]) makeRoom(n *node[M, S], i int) (target *node[M, S], slot int, sibling *node[M, S]) {
	if n.len == slots {
		sibling = t.newNode(n.branch != nil)
		if n.share(sibling, slots/2); i > n.len {
			n, i = sibling, i-n.len
		}
	}
	n.open(i, 1)
	return n, i, sibling
}

// recount adds change to the counts in the branches of p, from the given level up. If
// newLast is set, it also updates their copies of the last element.
func (t *Tree[M, S]) recount(p *path[M, S], level int, change int32, newLast bool) {
	for ; level < t.height; level++ {
		n, i := p.at(level)
		if n.branch.counts[i] += change; newLast {
			n.setKey(i, n.branch.children[i].last())
			newLast = i == n.len-1
		}
	}
}

// removeAt removes count elements from one leaf, starting where p points. It then
// rebalances each node on the way up that is too empty. It reports whether paths to other
// leaves are still valid.
func (t *Tree[M, S]) removeAt(p *path[M, S], count int) (pathsValid bool) {
	leaf, i := p.at(0)
	leaf.close(i, count)
	t.len -= count

	level := 1
	for ; level < t.height && p.nodes[level-1].len < minFill; level++ {
		t.rebalance(p.at(level))
	}
	t.recount(p, level, -int32(count), level > 1 || i == leaf.len)
	switch {
	case t.len == 0:
		t.Clear()
	case t.height > 1 && t.root.len == 1:
		t.root, t.height, t.branches = t.root.branch.children[0], t.height-1, t.branches-1
	}
	return level == 1 && t.len > 0
}

// rebalance joins child i of parent with a neighbour, or divides their slots evenly
// between the two.
func (t *Tree[M, S]) rebalance(parent *node[M, S], i int) {
	i = min(i, parent.len-2)
	left, right := parent.branch.children[i], parent.branch.children[i+1]
	if total := left.len + right.len; total > joinFill {
		left.share(right, total/2)
		parent.adopt(i+1, right)
	} else {
		left.share(right, total)
		parent.close(i+1, 1)
		*t.nodeCount(right.branch != nil)--
	}
	parent.adopt(i, left)
}

func (t *Tree[M, S]) newNode(isBranch bool) *node[M, S] {
	*t.nodeCount(isBranch)++
	return newNode[M, S](isBranch)
}

func (t *Tree[M, S]) nodeCount(isBranch bool) *int {
	if isBranch {
		return &t.branches
	}
	return &t.leaves
}
