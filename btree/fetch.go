package btree

// A tree up to this size is likely to lie in the processor's cache.
const cachedLen = 1 << 14

// A node spans about a dozen cache lines. A search would wait for them one after another:
// first for some scores, then for more scores, then for a member. These methods prefetch
// the node by reading a little of each line, so that the processor loads the lines in
// parallel. Their results are not used. They must not be inlined, or the compiler would
// remove the reads.

//go:noinline
func (n *node[M, S]) fetch() (scores [5]S, members [9]M) {
	s, m := &n.scores, &n.members
	scores[0], scores[1], scores[2], scores[3], scores[4] = s[0], s[8], s[16], s[24], s[31]
	members[0], members[1], members[2], members[3], members[4] = m[1], m[4], m[7], m[10], m[13]
	members[5], members[6], members[7], members[8] = m[16], m[19], m[22], m[25]
	return scores, members
}

//go:noinline
func (b *branch[M, S]) fetch(n *node[M, S]) (scores [5]S, counts [2]int32, children [4]*node[M, S]) {
	s := &n.scores
	scores[0], scores[1], scores[2], scores[3], scores[4] = s[0], s[8], s[16], s[24], s[31]
	counts[0], counts[1] = b.counts[0], b.counts[16]
	children[0], children[1], children[2], children[3] = b.children[0], b.children[8], b.children[16], b.children[24]
	return scores, counts, children
}

const leavesAhead = 6

// fetchAhead prefetches the leaf of p and the next few leaves, but no more of them than
// the given number of elements is likely to occupy.
func (t *Tree[M, S]) fetchAhead(p *path[M, S], step, elements int) {
	if t.len <= cachedLen {
		return
	}
	parent, i := p.at(1)
	for range min(1+elements/(slots*2/3), leavesAhead) {
		if uint(i) < uint(parent.len) {
			parent.branch.children[i].fetch()
		}
		i += step
	}
}
