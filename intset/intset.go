package intset

import (
	"iter"
	"math/rand/v2"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/internal/position"
)

// Integer is any integer type whose values all fit an int64.
type Integer interface {
	constraints.Signed | ~uint8 | ~uint16 | ~uint32
}

// A Set is a sorted set of integers. The width at which they are stored depends on their
// values, not on T. The zero value is empty and ready to use. A Set must not be copied
// after first use; call Clone.
type Set[T Integer] struct {
	buf []byte // header and members; nil in the zero value
}

// Of returns the set of the given values, in O(n log n).
func Of[T Integer](values ...T) *Set[T] {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return fromSorted(slices.Compact(sorted))
}

func fromSorted[T Integer](values []T) *Set[T] {
	s := new(Set[T])
	if len(values) == 0 {
		return s
	}
	width := max(widthFor(int64(values[0])), widthFor(int64(values[len(values)-1])))
	members := s.allocate(len(values), width)
	for i, v := range values {
		members.set(i, int64(v))
	}
	return s
}

// allocate gives s a new buffer for n members, yet to be filled in.
func (s *Set[T]) allocate(n, width int) array {
	size := headerSize + n*width
	s.buf = slices.Grow([]byte(nil), size)[:size]
	putHeader(s.buf, width)
	return s.members()
}

func (s *Set[T]) members() array {
	if len(s.buf) < headerSize {
		return array{width: 2}
	}
	return array{s.buf[headerSize:], int(s.buf[0])}
}

// Len returns the number of members in O(1), like intsetLen.
func (s *Set[T]) Len() int { return s.members().len() }

// Bits returns the width at which members are stored: 16, 32 or 64.
func (s *Set[T]) Bits() int { return 8 * s.members().width }

// Contains reports whether v is a member, in O(log n), like intsetFind.
func (s *Set[T]) Contains(v T) bool {
	_, found := s.members().search(int64(v))
	return found
}

// Insert adds v and reports whether it is new, in O(n), like intsetAdd.
func (s *Set[T]) Insert(v T) bool {
	old := s.members()
	i, found := old.search(int64(v))
	if found {
		return false
	}
	width := max(old.width, widthFor(int64(v)))
	switch {
	case width > old.width:
		s.upgrade(width)
	case s.buf == nil:
		s.allocate(0, width)
	}
	if cap(s.buf)-len(s.buf) < width {
		s.reallocate(width + len(s.buf)/16)
	}
	at := headerSize + i*width
	s.buf = s.buf[:len(s.buf)+width]
	copy(s.buf[at+width:], s.buf[at:])
	putHeader(s.buf, width)
	s.members().set(i, int64(v))
	return true
}

func (s *Set[T]) upgrade(width int) {
	old := s.members()
	wide := s.allocate(old.len(), width)
	for i := range old.len() {
		wide.set(i, old.at(i))
	}
}

// reallocate moves the set to a buffer with spare bytes after the members. Growing with
// append could double the buffer, and an intset exists to save memory.
func (s *Set[T]) reallocate(spare int) {
	s.buf = append(slices.Grow([]byte(nil), len(s.buf)+spare), s.buf...)
}

// Delete removes v and reports whether it was a member, in O(n), like
// intsetRemove.
func (s *Set[T]) Delete(v T) bool {
	members := s.members()
	i, found := members.search(int64(v))
	if !found {
		return false
	}
	at := headerSize + i*members.width
	s.buf = slices.Delete(s.buf, at, at+members.width)
	putHeader(s.buf, members.width)
	if len(s.buf) < cap(s.buf)/2 {
		s.reallocate(0)
	}
	return true
}

// Clear makes s a new, empty set, 16 bits wide.
func (s *Set[T]) Clear() { s.buf = nil }

// Clone returns a copy of s of the same width, in O(n).
func (s *Set[T]) Clone() *Set[T] { return &Set[T]{slices.Clone(s.buf)} }

// Nth returns the member at index i in ascending order, in O(1), like
// intsetGet; -1 is the largest. It panics if i is out of range.
func (s *Set[T]) Nth(i int) T { return T(s.members().at(position.Element(i, s.Len()))) }

// Min returns the smallest member in O(1), or false if s is empty.
func (s *Set[T]) Min() (T, bool) {
	if s.Len() == 0 {
		return 0, false
	}
	return s.Nth(0), true
}

// Max returns the largest member in O(1), or false if s is empty.
func (s *Set[T]) Max() (T, bool) {
	if s.Len() == 0 {
		return 0, false
	}
	return s.Nth(-1), true
}

// Random returns a uniformly chosen member in O(1), like intsetRandom, or false if s is
// empty. If r is nil, it uses the global generator of math/rand/v2.
func (s *Set[T]) Random(r *rand.Rand) (T, bool) {
	if s.Len() == 0 {
		return 0, false
	}
	return s.Nth(pick.One(r, s.Len())), true
}

// All yields the members in ascending order. The loop body may change s. The loop then
// continues with the smallest member above the last one yielded.
func (s *Set[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) { s.walk(0, +1, yield) }
}

// Backward is like All, in descending order.
func (s *Set[T]) Backward() iter.Seq[T] {
	return func(yield func(T) bool) { s.walk(s.Len()-1, -1, yield) }
}

func (s *Set[T]) walk(i, step int, yield func(T) bool) {
	for members := s.members(); i >= 0 && i < members.len(); i += step {
		v := members.at(i)
		if !yield(T(v)) {
			return
		}
		if members = s.members(); i < members.len() && members.at(i) == v {
			continue
		}
		var found bool
		if i, found = members.search(v); !found && step > 0 {
			i-- // the next member has taken v's place
		}
	}
}

// MemoryUsage estimates the bytes of heap that s occupies, in O(1).
func (s *Set[T]) MemoryUsage() int { return footprint.Of[Set[T]]() + cap(s.buf) }
