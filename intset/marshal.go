package intset

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/redisds/redisds/internal/dump"
)

var (
	// ErrCorrupt means that some bytes are not a well-formed intset.
	ErrCorrupt = errors.New("intset: corrupt data")
	// ErrRange means that a stored member does not fit the set's type.
	ErrRange = errors.New("intset: member out of range")
)

func (s *Set[T]) bytes() []byte {
	if s.buf == nil {
		return []byte{0: 2, headerSize - 1: 0}
	}
	return s.buf
}

// AppendBinary appends the bytes that Redis would hold for s. It never fails.
func (s *Set[T]) AppendBinary(b []byte) ([]byte, error) { return append(b, s.bytes()...), nil }

// MarshalBinary returns the bytes of [Set.AppendBinary] in a new slice.
func (s *Set[T]) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary sets s to a copy of the intset in data, in O(n). On
// [ErrCorrupt] or [ErrRange] it leaves s as it was.
func (s *Set[T]) UnmarshalBinary(data []byte) error {
	if err := validate[T](data); err != nil {
		return err
	}
	if cap(s.buf) > 2*len(data) {
		s.buf = nil
	}
	s.buf = append(s.buf[:0], data...)
	return nil
}

// Validate checks the invariants of s in O(n). It fails only after misuse,
// such as a data race.
func (s *Set[T]) Validate() error { return validate[T](s.bytes()) }

func validate[T Integer](data []byte) error {
	if len(data) < headerSize {
		return fmt.Errorf("%w: %d bytes are too few for a header", ErrCorrupt, len(data))
	}
	width, count := binary.LittleEndian.Uint32(data), binary.LittleEndian.Uint32(data[4:])
	if width != 2 && width != 4 && width != 8 {
		return fmt.Errorf("%w: width %d is not 2, 4 or 8", ErrCorrupt, width)
	}
	members := array{data[headerSize:], int(width)}
	if uint64(count)*uint64(width) != uint64(len(members.data)) {
		return fmt.Errorf("%w: %d members of %d bytes do not fill %d", ErrCorrupt, count, width, len(members.data))
	}
	for i := range members.len() {
		v := members.at(i)
		if i > 0 && v <= members.at(i-1) {
			return fmt.Errorf("%w: member %d is not above the one before", ErrCorrupt, i)
		}
		if int64(T(v)) != v {
			return fmt.Errorf("%w: %d does not fit %T", ErrRange, v, T(0))
		}
	}
	return nil
}

// Dump writes the header and each member's bytes to w. Its format may change.
func (s *Set[T]) Dump(w io.Writer) error {
	p, members := dump.To(w), s.members()
	p.Printf("intset bits=%d len=%d [% x]\n", s.Bits(), s.Len(), s.bytes()[:headerSize])
	for i := range members.len() {
		if p.Row(i, members.len()) {
			p.Printf("  [% x] %d\n", members.data[i*members.width:][:members.width], members.at(i))
		}
	}
	return p.Err()
}
