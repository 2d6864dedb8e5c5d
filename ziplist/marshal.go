package ziplist

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// ErrCorrupt means that some bytes are not a well-formed ziplist.
var ErrCorrupt = errors.New("ziplist: corrupt data")

// AppendBinary appends the bytes that Redis would hold after the same
// operations. It never fails.
func (l *List[T]) AppendBinary(b []byte) ([]byte, error) {
	if l.buf == nil {
		return append(b, emptyBytes...), nil
	}
	return append(b, l.bytes()...), nil
}

// MarshalBinary returns the bytes of [List.AppendBinary] in a new slice.
func (l *List[T]) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// UnmarshalBinary sets l to a copy of the ziplist in data, after checking every
// entry in O(n). On [ErrCorrupt] or [ErrTooLarge] it leaves l as it was.
func (l *List[T]) UnmarshalBinary(data []byte) error {
	count, err := validate(data)
	if err != nil {
		return err
	}
	l.buffer = buffer{buf: append(l.buf[:0], data...), count: int32(count)}
	return nil
}

// UnmarshalTrusted is like UnmarshalBinary, but does not check data, which must come from
// AppendBinary. With any other bytes, later calls may panic or give wrong results.
// Neither method allocates if the buffer of l is large enough.
func (l *List[T]) UnmarshalTrusted(data []byte) {
	if len(data) < emptySize {
		panic(fmt.Sprintf("ziplist: %d bytes are too few to be a list", len(data)))
	}
	count := int(binary.LittleEndian.Uint16(data[lenField:]))
	if count == math.MaxUint16 {
		count, _ = validate(data) // the count is too large for zllen, so count the entries
	}
	front := max(cap(l.buf)-len(data), 0) / 2
	l.buffer = buffer{buf: append(l.buf[:front], data...), front: int32(front), count: int32(count)}
}

// Validate checks the invariants of l in O(n). It fails only after misuse,
// such as editing through an invalid cursor.
func (l *List[T]) Validate() error {
	if l.buf == nil {
		return nil
	}
	count, err := validate(l.bytes())
	if err == nil && count != l.Len() {
		return corrupt(lenField, "%d entries, but Len is %d", count, l.Len())
	}
	return err
}

func corrupt(at int, format string, args ...any) error {
	return fmt.Errorf("%w at offset %d: %s", ErrCorrupt, at, fmt.Sprintf(format, args...))
}

// validate checks b, which may be any bytes, and returns its number of entries.
func validate(b []byte) (count int, err error) {
	end := len(b) - 1
	switch {
	case len(b) > MaxSize:
		return 0, ErrTooLarge
	case len(b) < emptySize:
		return 0, corrupt(0, "%d bytes are too few for a header", len(b))
	case int(binary.LittleEndian.Uint32(b)) != len(b):
		return 0, corrupt(0, "zlbytes is not the size, %d", len(b))
	case b[end] != endMarker:
		return 0, corrupt(end, "no end marker")
	}

	prev := 0
	for at := headerSize; at < end; at, count = at+prev, count+1 {
		size, problem := measure(b[at:end])
		if problem != "" {
			return 0, corrupt(at, "%s", problem)
		}
		if prevlenAt(b, at) != prev {
			return 0, corrupt(at, "prevlen is not %d", prev)
		}
		prev = size
	}
	if tailOf(b) != end-prev {
		return 0, corrupt(tailField, "zltail is not %d", end-prev)
	}
	if stated := int(binary.LittleEndian.Uint16(b[lenField:])); stated != count && stated != math.MaxUint16 {
		return 0, corrupt(lenField, "zllen is %d for %d entries", stated, count)
	}
	return count, nil
}

// measure returns the size of the entry that starts b, or what is wrong with it.
func measure(b []byte) (size int, problem string) {
	const cutShort = "entry runs past the end"
	width := widthAt(b, 0)
	if b[0] == endMarker {
		return 0, "early end marker"
	}
	if len(b) <= width {
		return 0, cutShort
	}
	rest := len(b) - width - 1
	switch tag := b[width]; {
	case tag < str14:
	case tag < str32:
		if rest < 1 {
			return 0, cutShort
		}
	case tag < int16Tag:
		if rest < 4 || binary.BigEndian.Uint32(b[width+1:]) > MaxSize {
			return 0, cutShort
		}
	case intSize(tag) == 0 && (tag < zeroTag || tag > zeroTag+maxImmediate):
		return 0, "unknown encoding"
	}
	if size = after(b, 0); size > len(b) {
		return 0, cutShort
	}
	return size, ""
}
