package ziplist

import (
	"encoding/binary"
	"fmt"
	"io"

	"github.com/redisds/redisds/internal/dump"
)

// Dump writes the header and one line for each entry to w: its offset, the
// bytes of its prevlen and of its encoding, and its value. Its format may change.
func (l *List[T]) Dump(w io.Writer) error {
	p, b := dump.To(w), l.bytes()
	if b == nil {
		b = []byte(emptyBytes)
	}
	p.Printf("ziplist zlbytes=%d zltail=%d zllen=%d\n", len(b), tailOf(b), binary.LittleEndian.Uint16(b[lenField:]))
	for i, at := 0, headerSize; i < l.Len(); i++ {
		e, end := entryAt(b, at)
		if p.Row(i, l.Len()) {
			encoding := at + widthAt(b, at)
			p.Printf("  @%d prevlen=%d [% x] %s\n", at, prevlenAt(b, at), b[at:encoding], describe(e, b[encoding:end]))
		}
		at = end
	}
	return p.Err()
}

// describe explains the bytes of e that follow its prevlen.
func describe(e Entry, encoded []byte) string {
	n, isInt := e.Int()
	if isInt {
		return fmt.Sprintf("int%d [% x] %d", max(8*len(e.data), 4), encoded, n)
	}
	lengthBits := [...]int{6, 14, 32}[e.tag>>6]
	return fmt.Sprintf("str%d [% x] %s", lengthBits, encoded[:len(encoded)-len(e.data)], dump.Quote(e.data))
}
