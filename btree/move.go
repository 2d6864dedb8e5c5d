package btree

import "github.com/redisds/redisds/internal/checked"

// UpdateScore changes the score of an element and reports whether the element was found,
// in O(log n). If the element stays within its leaf, that takes one search and changes no
// counts in the branches. UpdateScore fails with [ErrNaN] or [ErrDuplicate].
func (t *Tree[M, S]) UpdateScore(member M, from, to S) (found bool, err error) {
	return t.UpdateFunc(member, from, to, nil)
}

// UpdateFunc is like UpdateScore, but also replaces the stored member with the result of
// calling change on it. For example, change can update a timestamp in the member that
// breaks ties. The function change must not use t.
func (t *Tree[M, S]) UpdateFunc(member M, from, to S, change func(stored M) M) (found bool, err error) {
	if t.root == nil {
		return false, nil
	}
	var p, target path[M, S]
	old := key[M, S]{from, member}
	if t.findLeaf(&p, &old); t.height > 1 && p.isFarFrom(to) { // prefetch both leaves in parallel
		t.findLeaf(&target, &key[M, S]{to, member})
	}
	if !t.findInLeaf(&p, &old) {
		return false, nil
	}
	if checked.IsNaN(to) {
		return true, ErrNaN
	}
	leaf, i := p.at(0)
	k := key[M, S]{to, leaf.members[i]}
	if change != nil {
		k.member = change(k.member)
	}
	if t.height == 1 || t.order(leaf.key(0), k) <= 0 && t.order(k, leaf.last()) <= 0 {
		err = t.moveWithinLeaf(&p, k)
	} else {
		err = t.moveAcross(&p, &target, k, change == nil)
	}
	t.changes, t.insertions = t.changes+1, t.insertions+1
	return true, err
}

// moveWithinLeaf replaces the element at p by k, and shifts only those in between.
func (t *Tree[M, S]) moveWithinLeaf(p *path[M, S], k key[M, S]) error {
	leaf, from := p.at(0)
	to, taken := t.search(leaf, &k)
	switch {
	case taken && to != from:
		return ErrDuplicate
	case to > from:
		to--
		leaf.copyFrom(from, leaf, from+1, to-from)
	default:
		leaf.copyFrom(to+1, leaf, to, from-to)
	}
	if leaf.setKey(to, k); max(from, to) == leaf.len-1 {
		t.recount(p, 1, 0, true)
	}
	return nil
}

// isFarFrom reports whether the leaf's parent shows that a score belongs in another leaf.
func (p *path[M, S]) isFarFrom(score S) bool {
	parent, i := p.at(1)
	return score > parent.scores[i] || i > 0 && score < parent.scores[i-1]
}

// surrounds reports whether the leaf's parent shows that a score belongs in this leaf,
// whatever its member.
func (p *path[M, S]) surrounds(score S) bool {
	parent, i := p.at(1)
	return i > 0 && parent.scores[i-1] < score && score < parent.scores[i]
}

// moveAcross replaces the element at p with k, which may belong in another leaf. If
// target is set, it leads to the leaf for the new score and the old member, which may not
// be the leaf for k.
func (t *Tree[M, S]) moveAcross(p, target *path[M, S], k key[M, S], sameMember bool) error {
	if target.nodes[0] == nil || !sameMember && !target.surrounds(k.score) {
		t.findLeaf(target, &k)
	}
	switch taken := t.findInLeaf(target, &k); {
	case target.nodes[0] == p.nodes[0]:
		return t.moveWithinLeaf(p, k)
	case taken:
		return ErrDuplicate
	}
	if !t.removeAt(p, 1) {
		t.find(target, &k)
	}
	t.insertAt(target, k)
	return nil
}
