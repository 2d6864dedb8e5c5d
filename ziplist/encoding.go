package ziplist

import (
	"encoding/binary"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/number"
)

const (
	endMarker = 0xff

	widePrevlen = 0xfe // starts a five-byte prevlen, and is the least size to need one
	narrowWidth = 1
	wideWidth   = 5

	str6, maxStr6   = 0x00, 1<<6 - 1
	str14, maxStr14 = 0x40, 1<<14 - 1
	str32           = 0x80
	int16Tag        = 0xc0 // every encoding from here up is an integer
	int32Tag        = 0xd0
	int64Tag        = 0xe0
	int24Tag        = 0xf0
	int8Tag         = 0xfe
	zeroTag         = 0xf1
	maxImmediate    = 12

	maxOverhead = wideWidth + 5 // the most that an entry adds to the length of its value
)

// widthFor returns the narrowest prevlen that can hold size.
func widthFor(size int) int {
	if size < widePrevlen {
		return narrowWidth
	}
	return wideWidth
}

// widthAt returns the width of the prevlen of the entry at offset at.
func widthAt(b []byte, at int) int { return widthFor(int(b[at])) }

func prevlenAt(b []byte, at int) int {
	if b[at] < widePrevlen {
		return int(b[at])
	}
	return int(binary.LittleEndian.Uint32(b[at+1:]))
}

func putPrevlen(b []byte, at, width, size int) {
	if width == narrowWidth {
		b[at] = byte(size)
		return
	}
	b[at] = widePrevlen
	binary.LittleEndian.PutUint32(b[at+1:], uint32(size))
}

// intSize returns the bytes of data that follow an integer encoding.
func intSize(tag byte) int {
	switch tag {
	case int8Tag:
		return 1
	case int16Tag:
		return 2
	case int24Tag:
		return 3
	case int32Tag:
		return 4
	case int64Tag:
		return 8
	}
	return 0
}

// locate returns the encoding byte of the entry at offset at, and the offsets
// between which its data lies. The next entry starts at end.
func locate(b []byte, at int) (tag byte, start, end int) {
	at += widthAt(b, at)
	switch tag = b[at]; {
	case tag < str14:
		return tag, at + 1, at + 1 + int(tag)
	case tag >= int16Tag:
		return tag, at + 1, at + 1 + intSize(tag)
	case tag < str32:
		return tag, at + 2, at + 2 + int(binary.BigEndian.Uint16(b[at:])&maxStr14)
	}
	return tag, at + 5, at + 5 + int(binary.BigEndian.Uint32(b[at+1:]))
}

// after returns the offset of what follows the entry at offset at.
func after(b []byte, at int) int {
	_, _, end := locate(b, at)
	return end
}

// decodeInt reads the data of an integer entry.
func decodeInt(tag byte, data []byte) int64 {
	if len(data) == 0 {
		return int64(tag - zeroTag)
	}
	n := int64(int8(data[len(data)-1])) // the top byte carries the sign
	for i := len(data) - 2; i >= 0; i-- {
		n = n<<8 | int64(data[i])
	}
	return n
}

// A body is an entry without its prevlen, ready to be written.
type body[T bytestring.Type] struct {
	text T     // a string's data
	n    int64 // an integer's value
	tag  byte
	size int
}

// encode returns v in its smallest encoding.
func encode[T bytestring.Type](v T) body[T] {
	if n, ok := number.ParseInt(v); ok {
		tag := intTag(n)
		return body[T]{n: n, tag: tag, size: 1 + intSize(tag)}
	}
	switch {
	case len(v) <= maxStr6:
		return body[T]{text: v, tag: str6 | byte(len(v)), size: 1 + len(v)}
	case len(v) <= maxStr14:
		return body[T]{text: v, tag: str14 | byte(len(v)>>8), size: 2 + len(v)}
	}
	return body[T]{text: v, tag: str32, size: 5 + len(v)}
}

// put writes e at the start of b.
func (e *body[T]) put(b []byte) {
	copy(b[e.size-len(e.text):], e.text) // first, as the text may be a view of b
	b[0] = e.tag
	switch {
	case e.tag >= int16Tag:
		for i := range e.size - 1 {
			b[1+i] = byte(e.n >> (8 * i))
		}
	case e.tag >= str32:
		binary.BigEndian.PutUint32(b[1:], uint32(len(e.text)))
	case e.tag >= str14:
		b[1] = byte(len(e.text))
	}
}

func intTag(n int64) byte {
	fits := func(bits int) bool { return n == n<<(64-bits)>>(64-bits) }
	switch {
	case n >= 0 && n <= maxImmediate:
		return zeroTag + byte(n)
	case fits(8):
		return int8Tag
	case fits(16):
		return int16Tag
	case fits(24):
		return int24Tag
	case fits(32):
		return int32Tag
	}
	return int64Tag
}
