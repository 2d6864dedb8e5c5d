package skiplist

// A key is what the list is ordered by.
type key[M, S any] struct {
	member M
	score  S
}

func (l *List[M, S]) member(element ref) M { return *l.members.At(element) }

func (l *List[M, S]) keyOf(element ref) key[M, S] {
	return key[M, S]{l.member(element), l.levels[0].at(element).score}
}

// before reports whether c, which is not a head, sorts before k.
func (l *List[M, S]) before(c *cell[S], k *key[M, S]) bool {
	return c.score < k.score || c.score == k.score && l.compare(l.member(c.element), k.member) < 0
}

// holds reports whether element, which may be the head, has key k.
func (l *List[M, S]) holds(element ref, k *key[M, S]) bool {
	return element != head && l.levels[0].at(element).score == k.score && l.compare(l.member(element), k.member) == 0
}

// search returns the last element before k, or head.
func (l *List[M, S]) search(k *key[M, S]) ref { return l.descend(l.height-1, head, k) }

// descend is search from cell r of level i, which must be before k.
func (l *List[M, S]) descend(i int, r ref, k *key[M, S]) ref {
	for ; ; i-- {
		v := &l.levels[i]
		c := v.at(r)
		for c.next != head {
			next := v.at(c.next)
			if !l.before(next, k) {
				break
			}
			r, c = c.next, next
		}
		if i == 0 {
			return r
		}
		r = c.down
	}
}

// searchFrom is search for a key that may be near element. It climbs only until
// a link passes over k, so it takes O(log distance).
func (l *List[M, S]) searchFrom(element ref, k *key[M, S]) ref {
	c := l.levels[0].at(element)
	if l.before(c, k) {
		return l.searchForward(element, k)
	}
	for i, r := 0, c.prev; i < l.height; i, r = i+1, c.up {
		if c = l.levels[i].at(r); r == head || l.before(c, k) {
			return l.descend(i, r, k)
		}
	}
	return l.search(k)
}

func (l *List[M, S]) searchForward(element ref, k *key[M, S]) ref {
	level, from := 0, element // the furthest cell known to be before k
	for i, r := 0, element; i < l.height; i++ {
		v := &l.levels[i]
		c := v.at(r)
		if c.next == head || !l.before(v.at(c.next), k) {
			break
		}
		level, from, r = i, c.next, c.up
	}
	return l.descend(level, from, k)
}

// countWhile returns how many elements come before the first that fails ok. It
// calls step, unless that is nil, for each link that it follows.
func (l *List[M, S]) countWhile(ok func(*cell[S]) bool, step func(level int, to *cell[S], span int)) (count int) {
	for i, r := l.height-1, head; i >= 0; i-- {
		v := &l.levels[i]
		c := v.at(r)
		for ; c.next != head && ok(v.at(c.next)); c = v.at(c.next) {
			count += int(c.span)
			if step != nil {
				step(i, v.at(c.next), int(c.span))
			}
		}
		r = c.down
	}
	return count
}

// nth returns the element with the given rank, by following spans.
func (l *List[M, S]) nth(rank int) ref {
	if rank == l.len-1 {
		return l.levels[0].at(head).prev
	}
	steps := uint32(rank + 1)
	for i, r := l.height-1, head; ; i-- {
		v := &l.levels[i]
		c := v.at(r)
		for ; c.span <= steps; c = v.at(c.next) {
			steps -= c.span
		}
		if steps == 0 {
			return c.element
		}
		r = c.down
	}
}

// rank retraces the search for element backward: left to the cell that has a
// cell above it, then up, adding the spans on the way.
func (l *List[M, S]) rank(element ref) int {
	var steps uint32
	for i, r := 0, element; i < l.height; i++ {
		v := &l.levels[i]
		c := v.at(r)
		cover, first := c.up, head
		if i+1 < l.height {
			first = l.levels[i+1].at(cover).down
		}
		for r != first {
			r = c.prev
			c = v.at(r)
			steps += c.span
		}
		r = cover
	}
	return int(steps) - 1
}
