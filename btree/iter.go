package btree

import "iter"

// All yields every member and its score in order, under the rules of Range.
func (t *Tree[M, S]) All() iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { t.walk(Window{End: t.len}, yield) }
}

// Backward is like All, from the last element to the first.
func (t *Tree[M, S]) Backward() iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { t.walk(Window{End: t.len, Backward: true}, yield) }
}

// Range yields the members and scores in w. It takes O(log n) time, plus O(1) for each
// element. The loop body may change t, and the loop always ends:
//
//  1. An element that the loop does not delete or move is yielded exactly once.
//  2. An element that is added may or may not be yielded. The same holds for one that is
//     deleted or moved before the loop reaches it. If the body moves the current
//     element, that element is not yielded again.
//  3. No element is yielded that sorts before the first element of w or after its last.
//
// After the first iteration that inserts or moves an element, the loop copies the rest of
// w. Rule 1 has one exception, for a member that is present with several scores. If that
// same iteration moves or deletes the current element, the loop skips the other elements
// of the current member.
func (t *Tree[M, S]) Range(w Window) iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { t.walk(w.Within(t.len), yield) }
}

func (t *Tree[M, S]) walk(w Window, yield func(M, S) bool) {
	if w.Len() == 0 {
		return
	}
	var p, end path[M, S]
	first, last, step := w.ends()
	t.findRank(&p, first)
	t.findRank(&end, last)
	t.fetchAhead(&p, step, w.Len())
	stop := end.nodes[0].key(int(end.slots[0]))
	for insertions := t.insertions; ; t.findRank(&p, first) {
		done, changed := t.walkUnchanged(&p, w.Len(), step, yield)
		if !changed {
			return
		}
		if w = t.rest(done, stop, w.Backward); t.insertions != insertions {
			t.walkCopy(w, done, yield)
			return
		}
		if first, _, _ = w.ends(); w.Len() == 0 {
			return
		}
	}
}

// ends returns the ranks at which a walk of w begins and ends, and its step.
func (w Window) ends() (first, last, step int) {
	if w.Backward {
		return w.End - 1, w.Start, -1
	}
	return w.Start, w.End - 1, +1
}

// walkUnchanged yields up to left elements, starting at p. It stops early if the loop
// ends or changes t. After a change it returns the last element that it yielded, and
// true.
func (t *Tree[M, S]) walkUnchanged(p *path[M, S], left, step int, yield func(M, S) bool) (done key[M, S], changed bool) {
	for changes, leaves := t.changes, 1; ; leaves++ {
		leaf, i := p.at(0)
		for ; uint(i) < uint(leaf.len); i += step {
			member, score := leaf.members[i], leaf.scores[i]
			if left--; !yield(member, score) || left == 0 {
				return done, false
			}
			if t.changes != changes {
				return key[M, S]{score, member}, true
			}
		}
		if t.nextLeaf(p, step); leaves%leavesAhead == 0 {
			t.fetchAhead(p, step, left)
		}
	}
}

// nextLeaf moves p to the nearest slot of the next leaf in the direction of step. That
// leaf must exist. Leaves do not link to each other, because p already holds their
// parent.
func (t *Tree[M, S]) nextLeaf(p *path[M, S], step int) {
	level := 1
	for n, i := p.at(level); uint(i+step) >= uint(n.len); n, i = p.at(level) {
		level++
	}
	for p.slots[level] += uint8(step); level > 0; level-- {
		n, i := p.at(level)
		child := n.branch.children[i]
		if p.nodes[level-1], p.slots[level-1] = child, 0; step < 0 {
			p.slots[level-1] = uint8(child.len - 1)
		}
	}
}

// rest returns the elements after done and up to stop, in the direction of travel.
func (t *Tree[M, S]) rest(done, stop key[M, S], backward bool) Window {
	below := func(k key[M, S], orEqual bool) int {
		return t.countWhile(func(n *node[M, S], i int) bool {
			order := t.order(n.key(i), k)
			return order < 0 || orEqual && order == 0
		})
	}
	if backward {
		return Window{below(stop, false), below(done, false), true}
	}
	return Window{below(done, true), below(stop, true), false}
}

// walkCopy finishes a loop from a copy of the elements in w, so that the loop cannot meet
// an element again after moving it. If the current element is no longer where it was, it
// may already have moved into w, so its member is skipped.
func (t *Tree[M, S]) walkCopy(w Window, current key[M, S], yield func(M, S) bool) {
	_, stayed := t.Rank(current.member, current.score)
	keys := make([]key[M, S], 0, w.Len())
	t.walk(w, func(member M, score S) bool {
		if stayed || t.compare(member, current.member) != 0 {
			keys = append(keys, key[M, S]{score, member})
		}
		return true
	})
	for _, k := range keys {
		if _, present := t.Rank(k.member, k.score); present && !yield(k.member, k.score) {
			return
		}
	}
}
