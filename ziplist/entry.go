package ziplist

import (
	"slices"
	"strconv"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/number"
)

// An Entry is a view of one value in a list. It copies nothing, and is valid
// until the list next changes. The zero Entry is the empty string.
type Entry struct {
	data []byte
	tag  byte
}

// EntryOf returns a view of text, as if it were a string entry of some list.
func EntryOf(text []byte) Entry { return Entry{data: slices.Clip(text)} }

// entryAt returns the entry at offset at, and the offset of what follows it.
func entryAt(b []byte, at int) (Entry, int) {
	tag, start, end := locate(b, at)
	return Entry{b[start:end:end], tag}, end
}

func (e Entry) isInt() bool { return e.tag >= int16Tag }

// Int returns the value and true if the value is stored as an integer.
func (e Entry) Int() (int64, bool) {
	if !e.isInt() {
		return 0, false
	}
	return decodeInt(e.tag, e.data), true
}

// Bytes returns the value and true if the value is stored as a string. The slice is part
// of the list, and must not be written to.
func (e Entry) Bytes() ([]byte, bool) {
	if e.isInt() {
		return nil, false
	}
	return e.data, true
}

// AppendTo appends the value to b as text, however it is stored.
func (e Entry) AppendTo(b []byte) []byte {
	if n, ok := e.Int(); ok {
		return strconv.AppendInt(b, n, 10)
	}
	return append(b, e.data...)
}

// String returns a copy of the value as text, however it is stored.
func (e Entry) String() string { return value[string](e) }

// Compare orders the value's text and v byte by byte, and returns -1, 0 or +1.
func (e Entry) Compare(v string) int {
	if e.isInt() {
		return bytestring.Compare(e.AppendTo(make([]byte, 0, number.MaxIntLen)), v)
	}
	return bytestring.Compare(e.data, v)
}

// value copies e out of its list.
func value[T bytestring.Type](e Entry) T {
	if n, ok := e.Int(); ok {
		return T(strconv.FormatInt(n, 10))
	}
	return bytestring.From[T](e.data)
}
