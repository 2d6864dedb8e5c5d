package listpack

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/redisds/redisds/internal/dump"
)

// ErrCorrupt means that some bytes are not a well-formed listpack.
var ErrCorrupt = errors.New("listpack: corrupt data")

func (l *List[T]) bytes() []byte {
	if l.buf == nil {
		return []byte(emptyBytes)
	}
	return l.buf
}

// AppendBinary appends the bytes that Redis 7 would hold. It never fails.
func (l *List[T]) AppendBinary(b []byte) ([]byte, error) { return append(b, l.bytes()...), nil }

// MarshalBinary returns the bytes of [List.AppendBinary] in a new slice.
func (l *List[T]) MarshalBinary() ([]byte, error) { return l.AppendBinary(nil) }

// UnmarshalBinary sets l to a copy of the listpack in data, after checking every
// entry in O(n). On [ErrCorrupt] or [ErrTooLarge] it leaves l as it was.
func (l *List[T]) UnmarshalBinary(data []byte) error {
	count, err := validate(data)
	if err == nil {
		l.buf, l.count = append(l.buf[:0], data...), count
	}
	return err
}

// Validate checks the invariants of l in O(n). It fails only after misuse, such as
// editing through an invalid cursor.
func (l *List[T]) Validate() error {
	count, err := validate(l.bytes())
	if err == nil && count != l.count {
		return fmt.Errorf("%w: %d entries, but Len is %d", ErrCorrupt, count, l.count)
	}
	return err
}

// validate checks b, which may be any bytes, and returns its number of entries.
func validate(b []byte) (count int, err error) {
	if len(b) > MaxSize {
		return 0, ErrTooLarge
	}
	if len(b) < len(emptyBytes) || int(binary.LittleEndian.Uint32(b)) != len(b) || b[len(b)-1] != endMarker {
		return 0, fmt.Errorf("%w: the header or the end marker does not match %d bytes", ErrCorrupt, len(b))
	}
	for rest := b[headerSize : len(b)-1]; len(rest) > 0; count++ {
		size, ok := checkEntry(rest)
		if !ok {
			return 0, fmt.Errorf("%w at offset %d: bad encoding, length or backlen", ErrCorrupt, len(b)-1-len(rest))
		}
		rest = rest[size:]
	}
	if stated := int(binary.LittleEndian.Uint16(b[countField:])); stated != count && stated != math.MaxUint16 {
		return 0, fmt.Errorf("%w: the header counts %d entries of %d", ErrCorrupt, stated, count)
	}
	return count, nil
}

// checkEntry returns the size, with its backlen, of the entry that starts b, and
// whether that entry is sound.
func checkEntry(b []byte) (size int, ok bool) {
	head, data, ok := measure(b)
	if size = head + data; !ok || size >= len(b) {
		return 0, false
	}
	if size < 1<<7 { // the usual backlen, of one byte
		return size + 1, b[size] == byte(size)
	}
	backlen := appendBacklen(make([]byte, 0, 5), size, storedBacklenSize(size, b[size]))
	return size + len(backlen), bytes.HasPrefix(b[size:], backlen)
}

// Dump writes the header and one line for each entry to w: its offset, its
// encoding, its value and its backlen. Its format may change.
func (l *List[T]) Dump(w io.Writer) error {
	p, b := dump.To(w), l.bytes()
	p.Printf("listpack bytes=%d count=%d\n", len(b), binary.LittleEndian.Uint16(b[countField:]))
	for i, at := 0, headerSize; i < l.count; i++ {
		e, next := entryAt(b, at), after(b, at)
		if head, data, _ := measure(b[at:]); p.Row(i, l.count) {
			shown := e.String()
			if !e.isInt() {
				shown = dump.Quote(e.text)
			}
			p.Printf("  @%d [% x] %s backlen=%d [% x]\n", at, b[at:at+head], shown, head+data, b[at+head+data:next])
		}
		at = next
	}
	return p.Err()
}
