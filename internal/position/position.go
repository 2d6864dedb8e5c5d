// Package position resolves Redis-style indexes, in which -1 is the last
// element, to offsets from the front.
package position

import "fmt"

// Find resolves i among n elements and reports whether it names one.
func Find(i, n int) (int, bool) {
	if i < 0 {
		i += n
	}
	return i, i >= 0 && i < n
}

// Element resolves i among n elements. It panics unless i names one.
func Element(i, n int) int {
	at, ok := Find(i, n)
	if !ok {
		panic(fmt.Sprintf("redisds: index %d out of range with length %d", i, n))
	}
	return at
}

// Gap is like Element, but also accepts n, the position after the last element.
func Gap(i, n int) int {
	if i == n {
		return n
	}
	return Element(i, n)
}

// Run resolves a run of count elements that starts at i, and shortens it if it passes the
// end. It panics if Gap does not accept i, or if count is negative.
func Run(i, count, n int) (start, length int) {
	if count < 0 {
		panic(fmt.Sprintf("redisds: negative count %d", count))
	}
	start = Gap(i, n)
	return start, min(count, n-start)
}

// Clamp resolves the inclusive range from first to last as LRANGE does, to a
// half-open range within n elements. Every pair of indexes is valid.
func Clamp(first, last, n int) (start, end int) {
	if first < 0 {
		first = max(first+n, 0)
	}
	if last < 0 {
		last += n
	}
	last = min(last, n-1)
	if first > last {
		return 0, 0
	}
	return first, last + 1
}
