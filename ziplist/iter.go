package ziplist

import "iter"

// All yields each index with a view of its entry, from front to back, without allocating.
// The loop body must not change the list. To edit while walking, use a [Cursor].
func (l *List[T]) All() iter.Seq2[int, Entry] {
	return func(yield func(int, Entry) bool) {
		for c := l.Cursor(0); c.Valid() && yield(c.index, c.Entry()); {
			c.Next()
		}
	}
}

// Backward is like All, from back to front.
func (l *List[T]) Backward() iter.Seq2[int, Entry] {
	return func(yield func(int, Entry) bool) {
		for c := l.Cursor(l.Len()); c.Prev(); {
			if !yield(c.index, c.Entry()) {
				return
			}
		}
	}
}

// Values yields a copy of each value, from front to back. The loop must not
// change the list.
func (l *List[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, e := range l.All() {
			if !yield(value[T](e)) {
				return
			}
		}
	}
}
