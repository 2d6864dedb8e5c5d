package testkit

import (
	"cmp"
	"slices"

	"pgregory.net/rapid"
)

// Sorted is the model of a sorted set: its members with their scores, in order.
func Sorted[M, S cmp.Ordered](scores map[M]S) []Pair[M, S] {
	pairs := make([]Pair[M, S], 0, len(scores))
	for member, score := range scores {
		pairs = append(pairs, Pair[M, S]{member, score})
	}
	slices.SortFunc(pairs, func(a, b Pair[M, S]) int { return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(a.Key, b.Key)) })
	return pairs
}

// Interval draws a low and a high bound from values, each closed, open or
// absent, and returns them with the test for lying between them.
func Interval[T cmp.Ordered, B any](t *rapid.T, values *rapid.Generator[T], closed, open func(T) B) (low, high B, inside func(T) bool) {
	draw := func(side int) (bound B, passes func(T) bool) {
		v := values.Draw(t, "bound")
		switch rapid.IntRange(0, 2).Draw(t, "kind") {
		case 0:
			return closed(v), func(x T) bool { return cmp.Compare(x, v) != -side }
		case 1:
			return open(v), func(x T) bool { return cmp.Compare(x, v) == side }
		}
		return bound, func(T) bool { return true }
	}
	low, above := draw(+1)
	high, below := draw(-1)
	return low, high, func(x T) bool { return above(x) && below(x) }
}

// Where returns the elements of s that satisfy keep.
func Where[T any](s []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(s), func(v T) bool { return !keep(v) })
}

// Limited is the model of LIMIT.
func Limited[T any](s []T, offset, count int) []T {
	if offset < 0 || offset > len(s) {
		return nil
	}
	if s = s[offset:]; count >= 0 && count < len(s) {
		return s[:count]
	}
	return s
}
