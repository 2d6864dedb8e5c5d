package skiplist

// A path records a search. For each level it holds the last cell before the target, and
// the number of elements up to and including that cell.
type path struct {
	cells  [maxHeight]ref
	passed [maxHeight]uint32
}

func (l *List[M, S]) less(a, b *key[M, S]) bool {
	return a.score < b.score || a.score == b.score && l.compare(a.member, b.member) < 0
}

// follow sets p to the path to the first element for which before returns false. This is
// the basic search of a skip list: move right while the next cell is before the target,
// and otherwise move down.
func (l *List[M, S]) follow(p *path, before func(next *key[M, S]) bool) {
	r, passed := head, 0
	for i := l.height - 1; i >= 0; i-- {
		v := &l.levels[i]
		for next := v.next(r); next != head && before(v.key(next)); r, next = next, v.next(next) {
			passed += v.span(r)
		}
		if p.cells[i], p.passed[i] = r, uint32(passed); i > 0 {
			r = v.link(r).down
		}
	}
}

// followRank sets p to the path to the element with the given rank, which may be Len.
func (l *List[M, S]) followRank(p *path, rank int) {
	r, passed := head, 0
	for i := l.height - 1; i >= 0; i-- {
		v := &l.levels[i]
		for span := v.span(r); passed+span <= rank; span = v.span(r) {
			r, passed = v.next(r), passed+span
		}
		if p.cells[i], p.passed[i] = r, uint32(passed); i > 0 {
			r = v.link(r).down
		}
	}
}

// find sets p to the path to k, and returns the key in the list that equals k, or nil. It
// does the work of follow without a callback, for speed, because every change starts with
// it.
func (l *List[M, S]) find(p *path, k *key[M, S]) *key[M, S] {
	if l.height == 0 {
		return nil
	}
	return l.descend(p, k, l.height-1, head, 0)
}

// findNear is like find, for a key that may be near the end of p. It climbs p only to the
// first link that passes over k, and searches down from there. So it takes O(log d),
// where d is the distance between the two.
func (l *List[M, S]) findNear(p *path, k *key[M, S]) *key[M, S] {
	for i := range l.height {
		v, r := &l.levels[i], p.cells[i]
		if next := v.next(r); (next == head || l.less(k, v.key(next))) && (r == head || l.less(v.key(r), k)) {
			return l.descend(p, k, i, r, p.passed[i])
		}
	}
	return l.find(p, k)
}

// descend continues the search of find from cell r of level top.
func (l *List[M, S]) descend(p *path, k *key[M, S], top int, r ref, passed uint32) *key[M, S] {
	for i := top; i > 0; i-- {
		v := &l.levels[i]
		at := v.link(r)
		for next := v.next(r); next != head; next = v.next(r) {
			if c := v.key(next); c.score > k.score || c.score == k.score && l.compare(c.member, k.member) >= 0 {
				break
			}
			r, passed, at = next, passed+at.span, v.link(next)
		}
		p.cells[i], p.passed[i], r = r, passed, at.down
	}
	for v := &l.levels[0]; ; passed++ {
		p.cells[0], p.passed[0] = r, passed
		if r = v.next(r); r == head {
			return nil
		}
		switch c := v.key(r); {
		case c.score > k.score:
			return nil
		case c.score == k.score:
			if order := l.compare(c.member, k.member); order == 0 {
				return c
			} else if order > 0 {
				return nil
			}
		}
	}
}

// nth returns the cell on level 0 of the element with the given rank.
func (l *List[M, S]) nth(rank int) ref {
	if rank == l.len-1 {
		return l.levels[0].prev(head)
	}
	var p path
	l.followRank(&p, rank)
	return l.levels[0].next(p.cells[0])
}
