package btree

import "github.com/redisds/redisds/internal/window"

// A Bound is one end of a range of scores or members. The zero Bound is unbounded.
type Bound[T any] struct {
	value              T
	inclusive, bounded bool
}

// Inclusive returns a closed end: v is in the range.
func Inclusive[T any](v T) Bound[T] { return Bound[T]{v, true, true} }

// Exclusive returns an open end: v is just outside the range.
func Exclusive[T any](v T) Bound[T] { return Bound[T]{v, false, true} }

// Unbounded returns an end with no limit.
func Unbounded[T any]() Bound[T] { return Bound[T]{} }

// Get returns the value of b, whether that value is in the range, and whether b is
// bounded at all.
func (b Bound[T]) Get() (value T, inclusive, bounded bool) { return b.value, b.inclusive, b.bounded }

// A Window is the range of ranks from Start up to but not including End, and the
// direction in which to read them. It holds only numbers, so after the tree changes it
// may cover different elements. Ranks that are outside the tree are ignored. A Window can
// be converted to and from the Window of package skiplist.
type Window struct {
	Start, End int
	Backward   bool
}

// Len returns the number of ranks in w.
func (w Window) Len() int { return window.Window(w).Len() }

// Reverse returns the same ranks in the opposite direction.
func (w Window) Reverse() Window { return Window{w.Start, w.End, !w.Backward} }

// Limit skips offset ranks in the direction of w and keeps the next count, like the LIMIT
// option of ZRANGE. A negative count keeps all the remaining ranks, and a negative offset
// keeps none.
func (w Window) Limit(offset, count int) Window { return Window(window.Window(w).Limit(offset, count)) }

// Within returns the part of w that lies in a tree of n elements.
func (w Window) Within(n int) Window { return Window(window.Window(w).Within(n)) }
