package listpack

import (
	"encoding/binary"
	"strconv"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/number"
)

const (
	str6Tag   = 0x80
	int13Tag  = 0xc0
	str12Tag  = 0xe0
	str32Tag  = 0xf0
	int16Tag  = 0xf1 // then 24, 32 and 64 bits
	int64Tag  = 0xf4
	endMarker = 0xff

	maxOverhead = 5 + 5 // the most that an entry adds to the length of its value
)

func intSize(tag byte) int { return [...]int{2, 3, 4, 8}[tag-int16Tag] }

// appendEntry appends v in its smallest encoding, with its backlen.
func appendEntry[T bytestring.Type](b []byte, v T) []byte {
	start := len(b)
	switch n, numeric := number.ParseInt(v); {
	case numeric:
		b = appendInt(b, n)
	case len(v) < 1<<6:
		b = append(append(b, str6Tag|byte(len(v))), v...)
	case len(v) < 1<<12:
		b = append(append(b, str12Tag|byte(len(v)>>8), byte(len(v))), v...)
	default:
		b = append(binary.LittleEndian.AppendUint32(append(b, str32Tag), uint32(len(v))), v...)
	}
	size := len(b) - start
	return appendBacklen(b, size, backlenSize(size))
}

func appendInt(b []byte, n int64) []byte {
	switch {
	case n >= 0 && n < str6Tag:
		return append(b, byte(n))
	case n == signExtend(uint64(n), 13):
		return append(b, int13Tag|byte(n>>8)&0x1f, byte(n))
	}
	tag := byte(int16Tag)
	for n != signExtend(uint64(n), 8*intSize(tag)) {
		tag++
	}
	return binary.LittleEndian.AppendUint64(append(b, tag), uint64(n))[:len(b)+1+intSize(tag)]
}

func signExtend(x uint64, bits int) int64 { return int64(x<<(64-bits)) >> (64 - bits) }

// backlenSize returns the width of the backlen for an entry of size bytes. It follows
// Redis 7, which switches to 3, 4 and 5 bytes at a size one less than necessary.
func backlenSize(size int) int {
	n := 1
	for limit := 1 << 7; n < 5 && size >= limit; limit = 1<<(7*min(n, 4)) - 1 {
		n++
	}
	return n
}

// storedBacklenSize returns the width of a stored backlen whose first byte is first.
// Where Redis 7 uses an extra byte, that byte is a leading zero, which later servers
// leave out.
func storedBacklenSize(size int, first byte) int {
	if size < 1<<7 {
		return 1
	}
	n := backlenSize(size)
	if first != 0 && size>>(7*(n-1)) == 0 {
		return n - 1
	}
	return n
}

func appendBacklen(b []byte, size, width int) []byte {
	shift := 7 * (width - 1)
	for b = append(b, byte(size>>shift)); shift > 0; {
		shift -= 7
		b = append(b, byte(size>>shift)|0x80)
	}
	return b
}

// before returns the offset of the entry that ends at offset end.
func before(b []byte, end int) int {
	size := 0
	for shift, more := 0, true; more; shift += 7 {
		end--
		size, more = size|int(b[end]&0x7f)<<shift, b[end] >= 0x80
	}
	return end - size
}

// measure returns the bytes of the encoding and of the data of the entry that
// starts b. It reports false if b is too short to tell, or the encoding unknown.
func measure(b []byte) (head, data int, ok bool) {
	switch tag := b[0]; {
	case tag < str6Tag:
		return 1, 0, true
	case tag < int13Tag:
		return 1, int(tag - str6Tag), true
	case tag < str12Tag:
		return 2, 0, true
	case tag < str32Tag && len(b) >= 2:
		return 2, int(tag-str12Tag)<<8 | int(b[1]), true
	case tag == str32Tag && len(b) >= 5:
		return 5, int(min(binary.LittleEndian.Uint32(b[1:]), MaxSize)), true
	case tag >= int16Tag && tag <= int64Tag:
		return 1 + intSize(tag), 0, true
	}
	return 0, 0, false
}

// after returns the offset of what follows the entry at offset at.
func after(b []byte, at int) int {
	switch tag := b[at]; {
	case tag < str6Tag:
		return at + 2
	case tag < int13Tag:
		return at + 2 + int(tag-str6Tag)
	}
	return afterLonger(b, at)
}

func afterLonger(b []byte, at int) int {
	head, data, _ := measure(b[at:])
	end := at + head + data
	return end + storedBacklenSize(head+data, b[end])
}

// An Entry is a view of one value in a list. It copies nothing, and is valid
// until the list next changes. The zero Entry is the empty string.
type Entry struct {
	// An integer is marked by an empty text with spare capacity. A separate flag would
	// make an Entry five words, and the compiler would no longer keep it in registers.
	text []byte
	n    int64
}

func (e Entry) isInt() bool { return cap(e.text) > len(e.text) }

// entryAt returns the entry at offset at.
func entryAt(b []byte, at int) Entry {
	var n int64
	switch tag := b[at]; {
	case tag < str6Tag:
		n = int64(tag)
	case tag < int13Tag:
		end := at + 1 + int(tag-str6Tag)
		return Entry{text: b[at+1 : end : end]}
	case tag < str12Tag:
		n = signExtend(uint64(binary.BigEndian.Uint16(b[at:])), 13)
	case tag >= int16Tag:
		last := at + intSize(tag)
		n = int64(int8(b[last])) // the top byte carries the sign
		for i := last - 1; i > at; i-- {
			n = n<<8 | int64(b[i])
		}
	default:
		head, data, _ := measure(b[at:])
		end := at + head + data
		return Entry{text: b[at+head : end : end]}
	}
	return Entry{b[at : at : at+1], n}
}

// Int returns the value if it is stored as an integer.
func (e Entry) Int() (int64, bool) { return e.n, e.isInt() }

// Bytes returns the value if it is stored as a string. The slice is part of the
// list, and must not be written to.
func (e Entry) Bytes() ([]byte, bool) {
	if e.isInt() {
		return nil, false
	}
	return e.text, true
}

// AppendTo appends the value to b as text, however it is stored.
func (e Entry) AppendTo(b []byte) []byte {
	if e.isInt() {
		return strconv.AppendInt(b, e.n, 10)
	}
	return append(b, e.text...)
}

// String returns a copy of the value as text, however it is stored.
func (e Entry) String() string { return value[string](e) }

// Compare orders the value's text and v byte by byte, and returns -1, 0 or +1.
func (e Entry) Compare(v string) int {
	if e.isInt() {
		return bytestring.Compare(e.AppendTo(make([]byte, 0, number.MaxIntLen)), v)
	}
	return bytestring.Compare(e.text, v)
}

func value[T bytestring.Type](e Entry) T {
	if e.isInt() {
		return T(strconv.FormatInt(e.n, 10))
	}
	return bytestring.From[T](e.text)
}
