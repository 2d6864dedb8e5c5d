// Package window holds the arithmetic on ranges of ranks that the skiplist and the B+
// tree share. Each of those packages declares and documents its own Window, with the same
// fields.
package window

// A Window is the ranks from Start up to but not including End, and a direction.
type Window struct {
	Start, End int
	Backward   bool
}

// Len returns the number of ranks in w.
func (w Window) Len() int {
	if start := max(w.Start, 0); start < w.End {
		return w.End - start
	}
	return 0
}

// Limit skips offset ranks in the direction of w and keeps the next count.
func (w Window) Limit(offset, count int) Window {
	if offset < 0 || offset >= w.Len() {
		return Window{Backward: w.Backward}
	}
	if rest := w.Len() - offset; count < 0 || count > rest {
		count = rest
	}
	if w.Backward {
		return Window{w.End - offset - count, w.End - offset, true}
	}
	start := max(w.Start, 0) + offset
	return Window{start, start + count, false}
}

// Within returns the part of w that lies among n elements.
func (w Window) Within(n int) Window {
	w.End = max(min(w.End, n), 0)
	w.Start = min(max(w.Start, 0), w.End)
	return w
}

// A Bound is one end of a range.
type Bound[T any] interface {
	Get() (value T, inclusive, bounded bool)
}

// Between resolves two bounds among n elements, given a way to count those below a value.
func Between[T any, B Bound[T]](low, high B, n int, below func(v T, orEqual bool) int) Window {
	w := Window{End: n}
	if v, inclusive, bounded := low.Get(); bounded {
		w.Start = below(v, !inclusive)
	}
	if v, inclusive, bounded := high.Get(); bounded {
		w.End = below(v, inclusive)
	}
	return w.Within(n)
}
