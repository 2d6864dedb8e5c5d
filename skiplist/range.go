package skiplist

import (
	"iter"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/window"
)

// ByRank returns the window of the ranks from first to last inclusive, in O(1). As in
// ZRANGE, -1 is the last rank, and a range that reaches outside l is clamped to it.
func (l *List[M, S]) ByRank(first, last int) Window {
	start, end := position.Clamp(first, last, l.len)
	return Window{Start: start, End: end}
}

// ByScore returns the window of the elements whose scores are between low and high, in
// O(log n). If a bound is NaN, the window is empty.
func (l *List[M, S]) ByScore(low, high Bound[S]) Window {
	if isNaN(low.value) || isNaN(high.value) {
		return Window{}
	}
	return Window(window.Between(low, high, l.len, func(score S, orEqual bool) int {
		return l.countWhile(func(k *key[M, S]) bool { return k.score < score || orEqual && k.score == score })
	}))
}

// ByMember returns the window of the elements whose members are between low and high, in
// O(log n). As with ZRANGEBYLEX, the result is meaningful only if all scores are equal.
func (l *List[M, S]) ByMember(low, high Bound[M]) Window {
	return Window(window.Between(low, high, l.len, func(member M, orEqual bool) int {
		return l.countWhile(func(k *key[M, S]) bool {
			order := l.compare(k.member, member)
			return order < 0 || orEqual && order == 0
		})
	}))
}

func (l *List[M, S]) countWhile(before func(*key[M, S]) bool) int {
	var p path
	l.follow(&p, before)
	return int(p.passed[0])
}

// All yields every member and its score in order, under the rules of Range.
func (l *List[M, S]) All() iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { l.walk(Window{End: l.len}, yield) }
}

// Backward is like All, from the last element to the first.
func (l *List[M, S]) Backward() iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { l.walk(Window{End: l.len, Backward: true}, yield) }
}

// Range yields the members and scores in w. It takes O(log n) time, plus O(1) for each
// element. The loop body may change l, and the loop always ends:
//
//  1. An element that the loop does not delete or move is yielded exactly once.
//  2. An element that is added may or may not be yielded. The same holds for one that is
//     deleted or moved before the loop reaches it. If the body moves the current
//     element, that element is not yielded again.
//  3. No element is yielded that sorts before the first element of w or after its last.
//
// After the first iteration that inserts or moves an element, the loop copies the rest
// of w. Rule 1 has one exception, for a member that is present with several scores. If
// that same iteration moves or deletes the current element, the loop skips the other
// elements of the current member.
func (l *List[M, S]) Range(w Window) iter.Seq2[M, S] {
	return func(yield func(M, S) bool) { l.walk(w.Within(l.len), yield) }
}

func (l *List[M, S]) walk(w Window, yield func(M, S) bool) {
	if w.Len() == 0 {
		return
	}
	r, last := l.ends(w)
	if w.Backward {
		r, last = last, r
	}
	for stop := *l.levels[0].key(last); ; {
		v, changes, insertions := &l.levels[0], l.changes, l.insertions
		k := *v.key(r)
		if !yield(k.member, k.score) || r == last {
			return
		}
		if l.changes == changes {
			r = v.step(r, w.Backward)
			continue
		}
		if r, last = l.rest(&k, &stop, w.Backward); r == head {
			return
		}
		if l.insertions != insertions {
			l.walkCopy(r, last, w.Backward, k, yield)
			return
		}
	}
}

// ends returns the cells of the lowest and the highest rank in w.
func (l *List[M, S]) ends(w Window) (low, high ref) {
	if low = l.nth(w.Start); w.Len() > 4*blockLen {
		return low, l.nth(w.End - 1)
	}
	return low, l.levels[0].skip(low, uint32(w.Len()-1))
}

// rest returns the first and the last cell after done and up to stop, in the
// direction of travel, or head if there are none.
func (l *List[M, S]) rest(done, stop *key[M, S], backward bool) (first, last ref) {
	if l.len == 0 {
		return head, head
	}
	v, first := &l.levels[0], l.beside(done, backward)
	if first == head || backward && l.less(v.key(first), stop) || !backward && l.less(stop, v.key(first)) {
		return head, head
	}
	return first, v.step(l.beside(stop, backward), !backward)
}

// walkCopy finishes a loop from a copy of the cells from r to last, so that the loop
// cannot meet an element again after moving it. If the current element is no longer where
// it was, it may already have moved among those cells, so its member is skipped.
func (l *List[M, S]) walkCopy(r, last ref, backward bool, current key[M, S], yield func(M, S) bool) {
	_, stayed := l.Rank(current.member, current.score)
	v := &l.levels[0]
	keys := []key[M, S]{*v.key(r)}
	for r != last {
		r = v.step(r, backward)
		keys = append(keys, *v.key(r))
	}
	for _, k := range keys {
		if !stayed && l.compare(k.member, current.member) == 0 {
			continue
		}
		if _, present := l.Rank(k.member, k.score); present && !yield(k.member, k.score) {
			return
		}
	}
}

// beside returns the nearest cell before or after k on level 0, or head.
func (l *List[M, S]) beside(k *key[M, S], before bool) ref {
	var p path
	present, v := l.find(&p, k) != nil, &l.levels[0]
	switch {
	case before:
		return p.cells[0]
	case present:
		return v.next(v.next(p.cells[0]))
	}
	return v.next(p.cells[0])
}

// DeleteRange removes the elements in w and returns their number, like
// zslDeleteRangeByRank and the other zslDeleteRange functions. It takes amortized
// O(log n) for each element.
func (l *List[M, S]) DeleteRange(w Window) int {
	w = w.Within(l.len)
	var p path
	l.followRank(&p, w.Start)
	for range w.Len() {
		l.removeTower(&p)
	}
	l.compact()
	return w.Len()
}
