package skiplist

import (
	"errors"
	"fmt"
)

// Validate checks the invariants of l in O(n). It fails only after misuse, such as a data
// race or a compare function that gives inconsistent results.
func (l *List[M, S]) Validate() error {
	for i := range l.height {
		if err := l.validateLevel(i); err != nil {
			return fmt.Errorf("skiplist: level %d: %w", i, err)
		}
	}
	if l.height > 0 && l.levels[0].len != l.len || l.height > 1 && l.levels[l.height-1].len == 0 {
		return errors.New("skiplist: wrong length or height")
	}
	return nil
}

func (l *List[M, S]) validateLevel(i int) error {
	v := &l.levels[i]
	for r, count := head, 0; ; count++ {
		next := v.next(r)
		switch {
		case v.prev(next) != r || count > v.len:
			return errors.New("a cell does not link back")
		case i > 0 && !l.spansItsRun(i, r):
			return errors.New("a cell disagrees with the cells below it")
		case next == head && count != v.len:
			return errors.New("wrong length")
		case next == head:
			return nil
		case r != head && !l.less(v.key(r), v.key(next)):
			return errors.New("out of order")
		}
		r = next
	}
}

// spansItsRun reports whether cell r of level i agrees with the level below. The cell
// below it must have the same key, and the spans from there to the next tower must add up
// to the span of r.
func (l *List[M, S]) spansItsRun(i int, r ref) bool {
	v, below := &l.levels[i], &l.levels[i-1]
	at, end := v.link(r).down, v.link(v.next(r)).down
	if r != head && (l.less(v.key(r), below.key(at)) || l.less(below.key(at), v.key(r))) {
		return false
	}
	span := 0
	for ; span == 0 || at != end && span < v.span(r); at = below.next(at) {
		span += below.span(at)
	}
	return at == end && span == v.span(r)
}
