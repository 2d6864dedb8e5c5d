package skiplist

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/redisds/redisds/internal/dump"
)

// Heights returns a histogram of tower heights: the count at index i is the number of
// elements that appear on exactly i+1 levels. Each count is about a quarter of the
// previous one.
func (l *List[M, S]) Heights() []int {
	if l.len == 0 {
		return nil
	}
	counts := make([]int, l.height)
	for i := range counts {
		counts[i] = l.levels[i].len
		if i > 0 {
			counts[i-1] -= counts[i]
		}
	}
	return counts
}

// A Step is one link that a search follows, and the element it leads to.
type Step[M any, S cmp.Ordered] struct {
	Level, Span int
	Member      M
	Score       S
}

// Path returns the links that a search follows to reach the last element before the given
// one. The given element need not be present. The spans of the links add up to its rank.
func (l *List[M, S]) Path(member M, score S) []Step[M, S] {
	var p path
	var steps []Step[M, S]
	l.find(&p, &key[M, S]{score, member})
	for i, r := l.height-1, head; i >= 0; i-- {
		v := &l.levels[i]
		for ; r != p.cells[i]; r = v.next(r) {
			to := v.key(v.next(r))
			steps = append(steps, Step[M, S]{i, v.span(r), to.member, to.score})
		}
		if i > 0 {
			r = v.link(r).down
		}
	}
	return steps
}

// towers yields a path and a height for each element in order. On the levels below that
// height, the path holds the cells of the element itself.
func (l *List[M, S]) towers() iter.Seq2[*path, int] {
	return func(yield func(*path, int) bool) {
		var p path
		for passed := range uint32(l.len) {
			height := l.heightAt(&p)
			for i := range height {
				p.cells[i], p.passed[i] = l.levels[i].next(p.cells[i]), passed+1
			}
			if !yield(&p, height) {
				return
			}
		}
	}
}

// Dump writes one line to w for each element. The line has a column for each level,
// starting with level 0, and then the member and the score. A column shows the span of
// the element's link on that level, or a bar if the level skips the element. The format
// may change.
func (l *List[M, S]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("skiplist len=%d levels=%d\n", l.len, l.height)
	if l.len == 0 {
		return p.Err()
	}
	p.Printf("%s  head\n", l.drawTower(new(path), l.height))
	for tower, height := range l.towers() {
		if k := l.levels[0].key(tower.cells[0]); p.Row(int(tower.passed[0])-1, l.len) {
			p.Printf("%s  %s %s\n", l.drawTower(tower, height), dump.Value(k.member), dump.Value(k.score))
		}
	}
	return p.Err()
}

func (l *List[M, S]) drawTower(tower *path, height int) string {
	var row strings.Builder
	width := 2 + len(strconv.Itoa(l.len+1))
	for i := range l.height {
		mark := "|"
		if i < height {
			mark = strconv.Itoa(l.levels[i].span(tower.cells[i]))
		}
		fmt.Fprintf(&row, "%*s", width, mark)
	}
	return row.String()
}
