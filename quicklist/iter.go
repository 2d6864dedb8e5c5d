package quicklist

import (
	"iter"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/ziplist"
)

// All yields each index with a view of its value, from front to back. It
// allocates only to read a compressed node. It panics if the loop changes l.
func (l *List[T]) All() iter.Seq2[int, ziplist.Entry] { return l.Range(0, -1) }

// Range is like All, but yields only the indexes from first to last inclusive. As in
// LRANGE, a range that reaches outside l is clamped to it.
func (l *List[T]) Range(first, last int) iter.Seq2[int, ziplist.Entry] {
	return func(yield func(int, ziplist.Entry) bool) {
		start, end := position.Clamp(first, last, l.len)
		l.walk(start, end, +1, yield)
	}
}

// Backward is like All, from back to front.
func (l *List[T]) Backward() iter.Seq2[int, ziplist.Entry] {
	return func(yield func(int, ziplist.Entry) bool) { l.walk(l.len-1, -1, -1, yield) }
}

// Values yields a copy of each value, from front to back. It panics if the
// loop changes l.
func (l *List[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) {
		l.walk(0, l.len, +1, func(_ int, e ziplist.Entry) bool {
			if text, ok := e.Bytes(); ok {
				return yield(bytestring.From[T](text))
			}
			return yield(T(e.String()))
		})
	}
}

// walk yields from index i up to but not including stop, by steps of +1 or -1.
func (l *List[T]) walk(i, stop, step int, yield func(int, ziplist.Entry) bool) {
	if i == stop {
		return
	}
	changes := l.changes
	visit := func(e ziplist.Entry) bool {
		more := yield(i, e)
		if more && l.changes != changes {
			panic("quicklist: list changed during a loop")
		}
		i += step
		return more && i != stop
	}
	n, from := l.locate(i)
	for n.walk(from, step, visit) {
		if step > 0 {
			n, from = n.next, 0
		} else {
			n, from = n.prev, -1
		}
	}
}

// walk visits the entries from index from to an end of n, and reports whether
// visit wants more.
func (n *node[T]) walk(from, step int, visit func(ziplist.Entry) bool) bool {
	if n.isPlain() {
		return visit(ziplist.EntryOf(n.raw()))
	}
	for c := n.read().Cursor(from); visit(c.Entry()); {
		if step > 0 && !c.Next() || step < 0 && !c.Prev() {
			return true
		}
	}
	return false
}
