package skiplist

import (
	"cmp"
	"iter"
)

// A Tower is an element together with its links.
type Tower[M any, S cmp.Ordered] struct {
	Member M
	Score  S

	// Spans has the span of the tower's link on each level, from level 0 up: how many
	// places ahead the link leads. The last link of a level leads to the place after the
	// last element.
	Spans []int
}

// Towers yields the head and then each element in order, with its rank, in O(n). The head
// has rank -1, a zero member and score, and a link on every level. An empty list yields
// nothing. The loop must not change l.
func (l *List[M, S]) Towers() iter.Seq2[int, Tower[M, S]] {
	return func(yield func(int, Tower[M, S]) bool) {
		if l.len == 0 || !yield(-1, Tower[M, S]{Spans: l.spansAt(new(path), l.height)}) {
			return
		}
		for p, height := range l.towers() {
			k := l.levels[0].key(p.cells[0])
			if !yield(int(p.passed[0])-1, Tower[M, S]{k.member, k.score, l.spansAt(p, height)}) {
				return
			}
		}
	}
}

func (l *List[M, S]) spansAt(p *path, height int) []int {
	spans := make([]int, height)
	for i := range spans {
		spans[i] = l.levels[i].span(p.cells[i])
	}
	return spans
}
