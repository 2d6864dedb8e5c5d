package skiplist

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/redisds/redisds/internal/dump"
)

// Heights returns the histogram of towers: element i counts those that are i+1
// cells high. Each count is about a quarter of the one before.
func (l *List[M, S]) Heights() []int {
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

// Path returns the links that a search follows to the last element before the
// given one, which need not be present. Their spans add up to its rank.
func (l *List[M, S]) Path(member M, score S) []Step[M, S] {
	var path []Step[M, S]
	k := key[M, S]{member, score}
	l.countWhile(func(c *cell[S]) bool { return l.before(c, &k) }, func(level int, to *cell[S], span int) {
		path = append(path, Step[M, S]{level, span, l.member(to.element), to.score})
	})
	return path
}

// towers yields each element in order, with its height.
func (l *List[M, S]) towers() iter.Seq2[ref, int] {
	return func(yield func(ref, int) bool) {
		element := head
		for range l.len {
			element = l.levels[0].at(element).next
			height, cover := 1, l.levels[0].at(element).up
			for ; height < l.height && l.levels[height].at(cover).element == element; height++ {
				cover = l.levels[height].at(cover).up
			}
			if !yield(element, height) {
				return
			}
		}
	}
}

// Dump writes one line for each tower to w, lying on its side: the span of each
// cell from level 0 up, and a bar where a link passes. Its format may change.
func (l *List[M, S]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("skiplist len=%d levels=%d\n", l.len, l.height)
	if l.len == 0 {
		return p.Err()
	}
	p.Printf("%s  head\n", l.drawTower(head, l.height))
	rank := 0
	for element, height := range l.towers() {
		if k := l.keyOf(element); p.Row(rank, l.len) {
			p.Printf("%s  %s %s\n", l.drawTower(element, height), dump.Value(k.member), dump.Value(k.score))
		}
		rank++
	}
	return p.Err()
}

func (l *List[M, S]) drawTower(r ref, height int) string {
	var row strings.Builder
	width := 2 + len(fmt.Sprint(l.len+1))
	for i := range l.height {
		c, mark := l.levels[i].at(r), "|"
		if i < height {
			mark = fmt.Sprint(c.span)
		}
		fmt.Fprintf(&row, "%*s", width, mark)
		r = c.up
	}
	return row.String()
}

// Validate checks the invariants of l in O(n). It fails only after misuse, such
// as a data race or an order that changes its mind.
func (l *List[M, S]) Validate() error {
	for i := range l.height {
		if err := l.validateLevel(i); err != nil {
			return fmt.Errorf("skiplist: level %d: %w", i, err)
		}
	}
	if l.height > 0 && (l.levels[0].len != l.len || l.levels[l.height-1].len == 0) {
		return errors.New("skiplist: wrong length or height")
	}
	return nil
}

func (l *List[M, S]) validateLevel(i int) error {
	v, count := &l.levels[i], 0
	for r := head; ; count++ {
		c := v.at(r)
		switch {
		case v.at(c.next).prev != r || count > v.len:
			return errors.New("a cell does not link back")
		case i == 0 && c.span != 1, i == l.height-1 && c.up != head:
			return errors.New("wrong span at the bottom, or a cover at the top")
		case i > 0 && !l.coversItsRun(i, r):
			return errors.New("a cell disagrees with the cells below it")
		case c.next == head && count != v.len:
			return errors.New("wrong length")
		case c.next == head:
			return nil
		}
		if k := l.keyOf(v.at(c.next).element); r != head && !l.before(c, &k) {
			return errors.New("out of order")
		}
		r = c.next
	}
}

// coversItsRun reports whether cell r of level i matches its own tower below,
// and the run of cells from there to the next tower.
func (l *List[M, S]) coversItsRun(i int, r ref) bool {
	c, below := l.levels[i].at(r), &l.levels[i-1]
	if foot := below.at(c.down); foot.element != c.element || foot.score != c.score {
		return false
	}
	var span uint32
	for at, end := c.down, l.levels[i].at(c.next).down; span == 0 || at != end; at = below.at(at).next {
		if span += below.at(at).span; below.at(at).up != r || span > c.span {
			return false
		}
	}
	return span == c.span
}
