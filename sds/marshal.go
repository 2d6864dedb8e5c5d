package sds

import (
	"errors"
	"fmt"
	"io"

	"github.com/redisds/redisds/internal/dump"
)

// ErrCorrupt means that some bytes are not a well-formed SDS.
var ErrCorrupt = errors.New("sds: corrupt data")

// AppendBinary appends what Raw returns, but with the spare room zeroed, so
// that content cut off earlier does not leak. It never fails.
func (s *String) AppendBinary(b []byte) ([]byte, error) {
	b = append(b, s.Raw()...)
	clear(b[len(b)-(s.Cap()-s.len):])
	return b, nil
}

// MarshalBinary returns the bytes of [String.AppendBinary] in a new slice.
func (s *String) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary sets s to a copy of the SDS in data. If data is malformed it
// returns [ErrCorrupt] and leaves s as it was.
func (s *String) UnmarshalBinary(data []byte) error {
	typ, length, err := parse(data)
	if err != nil {
		return err
	}
	buf := make([]byte, len(data))
	copy(buf, data)
	*s = String{buf: buf, len: length, start: uint8(typ.headerSize()), typ: typ}
	return nil
}

// parse finds the header type whose capacity matches the length of data. The position of
// the flags byte depends on the type, so parse tries each type. No two types can match
// the same bytes.
func parse(data []byte) (typ Type, length int, err error) {
	for typ := Type5; typ <= Type64; typ++ {
		length, capacity, ok := typ.readHeader(data)
		room := len(data) - typ.headerSize() - 1
		if !ok || room < 0 || capacity != uint64(room) || length > capacity {
			continue
		}
		if data[typ.headerSize()+int(length)] != 0 {
			return 0, 0, fmt.Errorf("%w: no NUL after the content", ErrCorrupt)
		}
		return typ, int(length), nil
	}
	return 0, 0, fmt.Errorf("%w: no header fits %d bytes", ErrCorrupt, len(data))
}

// Validate checks the invariants of s. It fails only after misuse, such as
// writing to the slice from Raw.
func (s *String) Validate() error {
	typ, length, err := parse(s.Raw())
	if err == nil && (typ != s.Type() || length != s.len) {
		return fmt.Errorf("%w: header says %v of %d bytes, want %v of %d", ErrCorrupt, typ, length, s.Type(), s.len)
	}
	return err
}

// Dump writes a picture of the buffer to w. Its format may change.
func (s *String) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("%v len=%d alloc=%d: [% x] %s [00] +%d spare\n",
		s.Type(), s.len, s.Cap(), s.Raw()[:s.Type().headerSize()], dump.Quote(s.Bytes()), s.Cap()-s.len)
	return p.Err()
}
