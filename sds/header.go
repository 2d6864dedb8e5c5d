package sds

import (
	"encoding/binary"
	"math"
	"strconv"
)

// A Type is one of the five header layouts. Its value is the low three bits
// of the flags byte.
type Type uint8

// The header types, named for the bits in their length field.
const (
	Type5 Type = iota
	Type8
	Type16
	Type32
	Type64
)

const (
	typeBits    = 3
	maxType5Len = 1<<5 - 1
)

// String returns the name of the header in Redis's source, such as "sdshdr8".
func (t Type) String() string {
	if t == Type5 {
		return "sdshdr5"
	}
	return "sdshdr" + strconv.Itoa(8*t.fieldSize())
}

// typeFor returns the narrowest header that can count to n.
func typeFor(n uint64) Type {
	switch {
	case n <= maxType5Len:
		return Type5
	case n <= math.MaxUint8:
		return Type8
	case n <= math.MaxUint16:
		return Type16
	case n <= math.MaxUint32:
		return Type32
	}
	return Type64
}

// fieldSize returns the size in bytes of each of the fields len and alloc: 0, 1, 2, 4 or
// 8.
func (t Type) fieldSize() int { return 1 << t >> 1 }

func (t Type) headerSize() int { return 2*t.fieldSize() + 1 }

// putField writes n at the start of b, as a len or alloc of type t.
func (t Type) putField(b []byte, n uint64) {
	switch t {
	case Type5:
		b[0] = byte(n) << typeBits
	case Type8:
		b[0] = byte(n)
	case Type16:
		binary.LittleEndian.PutUint16(b, uint16(n))
	case Type32:
		binary.LittleEndian.PutUint32(b, uint32(n))
	case Type64:
		binary.LittleEndian.PutUint64(b, n)
	}
}

func (t Type) putHeader(b []byte, length, capacity uint64) {
	if t != Type5 {
		t.putField(b[t.fieldSize():], capacity)
		b[t.headerSize()-1] = byte(t)
	}
	t.putField(b, length)
}

// readHeader decodes the start of b, and reports whether it has type t's flags.
func (t Type) readHeader(b []byte) (length, capacity uint64, ok bool) {
	if len(b) < t.headerSize() {
		return 0, 0, false
	}
	flags := b[t.headerSize()-1]
	if t == Type5 {
		length = uint64(flags >> typeBits)
		return length, length, Type(flags%(1<<typeBits)) == Type5
	}
	field := func(i int) uint64 {
		var wide [8]byte
		copy(wide[:t.fieldSize()], b[i*t.fieldSize():])
		return binary.LittleEndian.Uint64(wide[:])
	}
	return field(0), field(1), Type(flags) == t
}
