package skiplist

import "math/bits"

const maxHeight = 32

// randomHeight returns h with probability ¾ × ¼^(h-1): each further level
// takes two more zero bits.
func (l *List[M, S]) randomHeight() int {
	return min(1+bits.TrailingZeros64(l.random.Uint64())/2, maxHeight)
}

// raise adds empty levels until there are height of them.
func (l *List[M, S]) raise(height int) {
	for ; l.height < height; l.height++ {
		if l.height == len(l.levels) {
			l.levels = append(l.levels, level[S]{})
			l.levels[l.height].cells.Push(cell[S]{})
		}
		l.levels[l.height].at(head).span = uint32(l.len + 1)
	}
}

// link puts an element after prev, and builds its tower from the bottom up.
func (l *List[M, S]) link(element, prev ref, height int) {
	l.raise(height)
	l.levels[0].linkAfter(prev, element)
	r, c := element, l.levels[0].at(element)

	// Each new cell splits its cover's span, and covers the second part.
	for i := 1; i < height; i++ {
		v, cover, below := &l.levels[i], c.up, r
		r = v.allocate(cell[S]{score: c.score, down: below, element: element})
		v.linkAfter(cover, r)
		c = v.at(r)
		c.span = l.levels[i-1].handOver(below, cover, r)
		v.at(cover).span += 1 - c.span
	}
	// The links that pass over the tower are one step longer.
	for i := height; i < l.height; i++ {
		c = l.levels[i].at(c.up)
		c.span++
	}
	l.len++
	l.changes++
}

// unlink undoes link, and returns the tower's height. The element keeps its
// cell on level 0.
func (l *List[M, S]) unlink(element ref) (height int) {
	c := l.levels[0].at(element)
	l.levels[0].unlink(c)
	r, following := c.up, c.next
	height = 1
	for i := 1; i < l.height; i++ {
		v := &l.levels[i]
		if c = v.at(r); c.element != element {
			c.span--
			r = c.up
			continue
		}
		// The cell to the left takes over this one's span and what it covered.
		v.unlink(c)
		v.at(c.prev).span += c.span - 1
		l.levels[i-1].handOver(following, r, c.prev)
		gone := r
		r, following = c.up, c.next
		v.release(gone)
		height++
	}
	for l.height > 1 && l.levels[l.height-1].len == 0 {
		l.height--
	}
	l.len--
	l.changes++
	return height
}
