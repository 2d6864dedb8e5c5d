// Package pages provides an array that grows and shrinks a page at a time.
//
// Linked structures keep their nodes in such an array and link them by 32-bit index. An
// index is half the size of a pointer, and the garbage collector need not follow it.
// Unlike a slice, the array never copies all its elements to grow.
package pages

import (
	"slices"

	"github.com/redisds/redisds/internal/footprint"
)

// A page of 2,048 elements is a whole number of the allocator's 8 KiB pages
// for every element size divisible by four, so none of it is lost to rounding.
const (
	pageBits = 11
	pageLen  = 1 << pageBits
	minLen   = 4
)

// MaxLen is the most elements that an Array holds.
const MaxLen = 1<<31 - 1

// An Array is a sequence of T. The zero value is empty. Its last page may be short,
// so that growth adds only about a quarter to an array of any size.
type Array[T any] struct {
	pages [][]T
	len   uint32
}

// Len returns the number of elements.
func (a *Array[T]) Len() uint32 { return a.len }

// At returns the address of element i, valid until the next Push or Truncate.
func (a *Array[T]) At(i uint32) *T { return &a.pages[i>>pageBits][i%pageLen] }

// Slice returns the n elements that start at index i, which must all be in one page. They
// are if n is a power of two up to 2,048 and i is a multiple of n.
func (a *Array[T]) Slice(i, n uint32) []T { return a.pages[i>>pageBits][i%pageLen:][:n] }

// Extend appends n zero elements. It doubles a short page, which copies less than Push's
// smaller steps do.
func (a *Array[T]) Extend(n int) {
	for range n {
		if a.isFull() {
			a.grow(max(minLen, int(a.len)))
		}
		a.Push(*new(T))
	}
}

// Reserve grows a full array by room for n more elements, but not past the end of one
// page.
func (a *Array[T]) Reserve(n int) {
	if a.isFull() {
		a.grow(max(minLen, n))
	}
}

func (a *Array[T]) isFull() bool {
	page := int(a.len >> pageBits)
	return page == len(a.pages) || int(a.len%pageLen) == len(a.pages[page])
}

// Push appends v and returns its index. It panics past MaxLen elements.
func (a *Array[T]) Push(v T) uint32 {
	i := a.len
	if i == MaxLen {
		panic("redisds: more than 2^31-1 elements")
	}
	if a.isFull() {
		const doublesUpTo = 32
		a.grow(int(max(minLen, min(a.len, doublesUpTo), a.len/4)))
	}
	a.len++
	*a.At(i) = v
	return i
}

func (a *Array[T]) grow(more int) {
	if a.len%pageLen == 0 {
		a.pages = append(a.pages, nil)
	}
	a.resizeLastPage(int(a.len%pageLen) + min(more, pageLen))
}

// resizeLastPage gives the last page room for about n elements, plus any extra capacity
// that the allocator provides.
func (a *Array[T]) resizeLastPage(n int) {
	last := &a.pages[len(a.pages)-1]
	page := slices.Grow([]T(nil), min(n, pageLen))
	page = page[:min(cap(page), pageLen)]
	copy(page, *last)
	*last = page
}

// Truncate drops all but the first n elements. It keeps at least half a page
// spare, so that pushing and truncating at a boundary does not allocate each time.
func (a *Array[T]) Truncate(n uint32) {
	for ; a.len > n; a.len-- {
		var zero T
		*a.At(a.len - 1) = zero
	}
	if keep := int((n+pageLen/2)>>pageBits) + 1; keep < len(a.pages) {
		clear(a.pages[keep:])
		a.pages = a.pages[:keep]
	}
	if len(a.pages) != 1 {
		return
	}
	size := uint32(len(a.pages[0]))
	for size >= 2*minLen && n < size/4 {
		size /= 2
	}
	if int(size) < len(a.pages[0]) {
		a.pages = [][]T{a.pages[0]} // the directory shrinks too
		a.resizeLastPage(int(size))
	}
}

// Clone returns a copy of a.
func (a *Array[T]) Clone() Array[T] {
	c := Array[T]{pages: slices.Clone(a.pages), len: a.len}
	for i, page := range c.pages {
		c.pages[i] = slices.Clone(page)
	}
	return c
}

// MemoryUsage returns the bytes of the pages and their directory.
func (a *Array[T]) MemoryUsage() int {
	if len(a.pages) == 0 {
		return 0
	}
	last := len(a.pages) - 1
	return (last*pageLen+len(a.pages[last]))*footprint.Size[T]() + cap(a.pages)*footprint.Size[[]T]()
}
