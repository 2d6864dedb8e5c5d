package btree

import (
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/window"
)

// ByRank returns the window of the ranks from first to last inclusive, in O(1). As in
// ZRANGE, -1 is the last rank, and a range that reaches outside t is clamped to it.
func (t *Tree[M, S]) ByRank(first, last int) Window {
	start, end := position.Clamp(first, last, t.len)
	return Window{Start: start, End: end}
}

// ByScore returns the window of the elements whose scores are between low and high, in
// O(log n). If a bound is NaN, the window is empty.
func (t *Tree[M, S]) ByScore(low, high Bound[S]) Window {
	if checked.IsNaN(low.value) || checked.IsNaN(high.value) {
		return Window{}
	}
	return Window(window.Between(low, high, t.len, func(score S, orEqual bool) int {
		return t.countWhile(func(n *node[M, S], i int) bool { return n.scores[i] < score || orEqual && n.scores[i] == score })
	}))
}

// ByMember returns the window of the elements whose members are between low and high, in
// O(log n). As with ZRANGEBYLEX, the result is meaningful only if all scores are equal.
func (t *Tree[M, S]) ByMember(low, high Bound[M]) Window {
	return Window(window.Between(low, high, t.len, func(member M, orEqual bool) int {
		return t.countWhile(func(n *node[M, S], i int) bool {
			order := t.compare(n.members[i], member)
			return order < 0 || orEqual && order == 0
		})
	}))
}

// DeleteRange removes the elements in w and returns their number. It takes O(log n) for
// each leaf that holds some of them.
func (t *Tree[M, S]) DeleteRange(w Window) int {
	w = w.Within(t.len)
	for left := w.Len(); left > 0; {
		var p path[M, S]
		t.findRank(&p, w.Start)
		leaf, i := p.at(0)
		count := min(left, leaf.len-i)
		t.removeAt(&p, count)
		t.changes, left = t.changes+1, left-count
	}
	return w.Len()
}
