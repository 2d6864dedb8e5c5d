// Package footprint estimates how much heap an allocation occupies.
package footprint

import (
	"reflect"
	"strings"
)

const (
	tinyBlock = 16       // the allocator packs smaller pointer-free objects into blocks of this size
	maxSmall  = 32 << 10 // larger objects take whole pages
	page      = 8 << 10
)

// MaxExact is the largest size for which Bytes gives the allocator's own size class.
const MaxExact = 2048

// Bytes estimates the heap behind a string or byte slice of n bytes.
func Bytes(n int) int {
	switch {
	case n == 0:
		return 0
	case n < tinyBlock:
		return tinyBlock
	case n <= 32:
		return roundUp(n, 8)
	case n <= 256:
		return roundUp(n, 16)
	case n <= 512:
		return roundUp(n, 32)
	case n <= 768:
		return roundUp(n, 64)
	case n <= 1536:
		return roundUp(n, 128)
	case n <= MaxExact:
		return roundUp(n, 256)
	case n <= maxSmall:
		return n + n/16
	}
	return roundUp(n, page)
}

// Clone returns a copy of s that occupies the size that Bytes reports. A short string
// gets its own block, because a shared block could keep an unknown amount of garbage
// alive.
func Clone(s string) string {
	if s == "" {
		return ""
	}
	var b strings.Builder
	b.Grow(max(len(s), tinyBlock))
	b.WriteString(s)
	return b.String()
}

// Of estimates the heap behind new(T).
func Of[T any]() int { return Bytes(Size[T]()) }

// Size returns the bytes that one T takes in an array.
func Size[T any]() int { return int(reflect.TypeFor[T]().Size()) }

func roundUp(n, powerOfTwo int) int { return (n + powerOfTwo - 1) &^ (powerOfTwo - 1) }
