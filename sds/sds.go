package sds

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/redisds/redisds/internal/footprint"
)

// maxPrealloc is the most spare room that growth adds.
const maxPrealloc = 1 << 20

// A String is a simple dynamic string. The zero value is empty and ready to
// use. A String must not be copied after first use; call Clone.
type String struct {
	buf []byte // header, content, NUL and spare room; nil in the zero value

	// A decoded copy of the header's fields.
	len   int
	start uint8 // the header's size
	typ   Type
}

// New returns a String that holds a copy of content and no spare room, like
// sdsnewlen.
func New[T ~string | ~[]byte](content T) *String {
	s := Zeros(len(content))
	copy(s.Bytes(), content)
	return s
}

// Zeros returns a String of n zero bytes, with no spare room. It panics if n is negative.
func Zeros(n int) *String {
	if n < 0 {
		panic(fmt.Sprintf("sds: negative length %d", n))
	}
	typ := typeFor(uint64(n))
	if n == 0 {
		typ = Type8 // an empty string is likely to grow, and type 5 cannot have spare room
	}
	s := new(String)
	s.reallocate(typ, n, 0)
	s.setLen(n)
	return s
}

// Len returns the length of the content in O(1), like sdslen.
func (s *String) Len() int { return s.len }

// Cap returns the length that s can reach without growing, like sdsalloc.
func (s *String) Cap() int { return max(len(s.buf)-int(s.start)-1, 0) }

// Type returns the type of the header.
func (s *String) Type() Type {
	if s.buf == nil {
		return Type8
	}
	return s.typ
}

// Bytes returns the content without copying it. The slice is valid until s
// next changes, and writing to it writes to s.
func (s *String) Bytes() []byte {
	end := int(s.start) + s.len
	return s.buf[s.start:end:end]
}

// String returns a copy of the content.
func (s *String) String() string { return string(s.Bytes()) }

// Raw returns the whole buffer: header, content, NUL and spare room. The slice
// is valid until s next changes, and must not be written to.
func (s *String) Raw() []byte {
	if s.buf == nil {
		return New("").buf
	}
	return slices.Clip(s.buf)
}

// Clone returns a copy of s with no spare room, like sdsdup.
func (s *String) Clone() *String { return New(s.Bytes()) }

// Compare orders s and t byte by byte and returns -1, 0 or +1, like sdscmp.
func (s *String) Compare(t *String) int { return bytes.Compare(s.Bytes(), t.Bytes()) }

// MemoryUsage estimates the bytes of heap that s occupies, in O(1).
func (s *String) MemoryUsage() int { return footprint.Of[String]() + footprint.Bytes(cap(s.buf)) }

// Grow makes room for n more bytes by Redis's growth rule, like
// sdsMakeRoomFor. It panics if n is negative or the length would overflow.
func (s *String) Grow(n int) {
	if n < 0 || n > math.MaxInt-2*maxPrealloc-s.len {
		panic(fmt.Sprintf("sds: cannot grow %d bytes by %d", s.len, n))
	}
	if n <= s.Cap()-s.len {
		return
	}
	capacity := s.len + n + min(s.len+n, maxPrealloc)
	typ := max(typeFor(uint64(capacity)), Type8)
	if size := typ.headerSize() + capacity + 1; typ == s.typ && size <= cap(s.buf) {
		s.buf = s.buf[:size]
		typ.putHeader(s.buf, uint64(s.len), uint64(capacity))
		return
	}
	// Without a reserve, each further MiB would copy the whole string, which takes
	// quadratic time.
	reserve := 0
	if s.len >= maxPrealloc {
		reserve = min(s.len-maxPrealloc, math.MaxInt-maxPrealloc-capacity)
	}
	s.reallocate(typ, capacity, reserve)
}

// Shrink frees the spare room in O(n), like sdsRemoveFreeSpace. As in Redis, the header
// changes only if type 5 or 8 is enough: the other savings are too small to matter.
func (s *String) Shrink() {
	if cap(s.buf) <= int(s.start)+s.len+1 {
		return
	}
	typ := s.typ
	if narrowest := typeFor(uint64(s.len)); narrowest <= Type8 {
		typ = narrowest
	}
	s.reallocate(typ, s.len, 0)
}

// reallocate moves the content to a new buffer. It allocates reserve more bytes after
// that buffer, which the header does not count.
func (s *String) reallocate(typ Type, capacity, reserve int) {
	size := typ.headerSize() + capacity + 1
	var buf []byte
	if old := s.buf[:int(s.start)+s.len]; int(s.start) == typ.headerSize() {
		buf = make([]byte, size+reserve)
		copy(buf, old) // the compiler does not zero bytes that are copied right after make
	} else {
		buf = make([]byte, size+reserve)
		copy(buf[typ.headerSize():], s.Bytes())
	}
	buf = buf[:size]
	typ.putHeader(buf, uint64(s.len), uint64(capacity))
	s.buf, s.start, s.typ = buf, uint8(typ.headerSize()), typ
}

// setLen sets the length to n, which must be within the capacity, and writes the NUL
// after the content.
func (s *String) setLen(n int) {
	if s.buf == nil {
		return
	}
	end := int(s.start) + n
	s.len, s.buf[end] = n, 0
	s.typ.putField(s.buf, uint64(n))
	if s.typ == Type5 {
		s.buf = s.buf[:end+1] // type 5 has no alloc field to record spare room in
	}
}
