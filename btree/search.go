package btree

import (
	"cmp"
	"math/bits"
	"sort"
)

// maxHeight is enough for 2^31 elements in nodes that are as empty as they can be.
const maxHeight = 10

// A path is the slot that a search took in each node. The leaf is at 0.
type path[M any, S cmp.Ordered] struct {
	nodes [maxHeight]*node[M, S]
	slots [maxHeight]uint8
}

func (p *path[M, S]) at(level int) (*node[M, S], int) { return p.nodes[level], int(p.slots[level]) }

func (t *Tree[M, S]) rankOf(p *path[M, S]) (rank int) {
	for level := range t.height {
		n, i := p.at(level)
		rank += n.before(i)
	}
	return rank
}

// isBelow returns 1 if a < b, and compiles to no branch.
func isBelow[S cmp.Ordered](a, b S) uint {
	if a < b {
		return 1
	}
	return 0
}

// countBelow returns how many of the node's scores are below s.
//
// In a binary search the processor would mispredict half of the branches, and wait for
// one cache line after another. Here three comparisons choose a run of eight slots, and
// eight more choose the slot. Each comparison gives one bit. Only the bits before the
// first zero count, and the result is limited to n.len, so unused slots cannot affect it.
func (n *node[M, S]) countBelow(s S) int {
	runs := isBelow(n.scores[7], s) | isBelow(n.scores[15], s)<<1 | isBelow(n.scores[23], s)<<2
	first := 8 * min(bits.TrailingZeros(^runs), n.len/8)
	r := (*[8]S)(n.scores[first:])
	below := isBelow(r[0], s) | isBelow(r[1], s)<<1 | isBelow(r[2], s)<<2 | isBelow(r[3], s)<<3 |
		isBelow(r[4], s)<<4 | isBelow(r[5], s)<<5 | isBelow(r[6], s)<<6 | isBelow(r[7], s)<<7
	return min(first+bits.TrailingZeros(^below), n.len)
}

// search returns the first slot of n that is not before k, and whether it holds k.
func (t *Tree[M, S]) search(n *node[M, S], k *key[M, S]) (slot int, found bool) {
	low := n.countBelow(k.score)
	if low == n.len || n.scores[low] != k.score {
		return low, false
	}
	high := low + 1
	if n.scores[n.len-1] == k.score { // with many ties, most nodes have one score
		high = n.len
	}
	for high < n.len && n.scores[high] == k.score {
		high++
	}
	for low < high {
		middle := (low + high) / 2
		switch order := t.compare(n.members[middle], k.member); {
		case order < 0:
			low = middle + 1
		case order > 0:
			high = middle
		default:
			return middle, true
		}
	}
	return low, false
}

// find sets p to where k is or would go, and reports whether it is there. The tree must
// have a root.
func (t *Tree[M, S]) find(p *path[M, S], k *key[M, S]) (found bool) {
	t.findLeaf(p, k)
	return t.findInLeaf(p, k)
}

// findLeaf is the first half of find, and searches only the branches. It prefetches the
// leaf.
func (t *Tree[M, S]) findLeaf(p *path[M, S], k *key[M, S]) {
	n, b := t.root, t.root.branch
	for level := t.height - 1; level > 0; level-- {
		if level == 1 && t.len > cachedLen {
			b.fetch(n)
		}
		i, _ := t.search(n, k)
		i = min(i, n.len-1) // what is after everything goes in the last leaf
		p.nodes[level], p.slots[level] = n, uint8(i)
		n, b = b.children[i], b.below[i]
	}
	if p.nodes[0] = n; t.len > cachedLen {
		n.fetch()
	}
}

func (t *Tree[M, S]) findInLeaf(p *path[M, S], k *key[M, S]) (found bool) {
	i, found := t.search(p.nodes[0], k)
	p.slots[0] = uint8(i)
	return found
}

// findRank sets p to the element with a rank, which must exist.
func (t *Tree[M, S]) findRank(p *path[M, S], rank int) {
	n, b := t.root, t.root.branch
	for level := t.height - 1; level > 0; level-- {
		i, counts := 0, &b.counts
		for ; rank >= int(counts[i]); i++ {
			rank -= int(counts[i])
		}
		p.nodes[level], p.slots[level] = n, uint8(i)
		n, b = b.children[i], b.below[i]
	}
	p.nodes[0], p.slots[0] = n, uint8(rank)
}

// countWhile returns how many elements come before the first that fails a test.
func (t *Tree[M, S]) countWhile(passes func(n *node[M, S], i int) bool) (count int) {
	for n := t.root; n != nil; {
		i := sort.Search(n.len, func(i int) bool { return !passes(n, i) })
		if count += n.before(i); n.branch == nil || i == n.len {
			break
		}
		n = n.branch.children[i]
	}
	return count
}

func (t *Tree[M, S]) order(a, b key[M, S]) int {
	if a.score != b.score {
		return cmp.Compare(a.score, b.score)
	}
	return t.compare(a.member, b.member)
}
