package object

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/sds"
)

// As a bitmap, a string's bit 0 is the top bit of its first byte, and every bit
// past its end is clear.

// maxBits is the first offset that a string cannot reach.
const maxBits = MaxStringLen * 8

// Bit returns the bit at offset in O(1), like GETBIT. Outside s it is false.
func (s *String) Bit(offset int64) bool {
	content := s.bytes(new([number.MaxIntLen]byte))
	return offset >= 0 && offset/8 < int64(len(content)) && content[offset/8]<<(offset%8) >= 0x80
}

// SetBit sets or clears the bit at offset, growing s to reach it, and returns what
// it was, like SETBIT. It fails with [ErrOutOfRange] or [ErrTooLarge].
func (s *String) SetBit(offset int64, value bool) (old bool, err error) {
	if err := checkBits(offset, 1); err != nil {
		return false, err
	}
	b, mask := &s.reach(int(offset/8) + 1)[offset/8], byte(0x80)>>(offset%8)
	if old = *b&mask != 0; old != value {
		*b ^= mask
	}
	return old, nil
}

func checkBits(offset int64, count int) error {
	switch {
	case offset < 0:
		return ErrOutOfRange
	case offset > maxBits-int64(count):
		return ErrTooLarge
	}
	return nil
}

// BitCount returns the number of set bits in the bytes from first to last inclusive, in
// O(n), like BITCOUNT. The indexes work as in [String.Range].
func (s *String) BitCount(first, last int) (count int64) {
	content := byteRange(s.bytes(new([number.MaxIntLen]byte)), first, last)
	for ; len(content) >= 32; content = content[32:] {
		count += int64(bits.OnesCount64(word(content[0:8])) + bits.OnesCount64(word(content[8:16])) +
			bits.OnesCount64(word(content[16:24])) + bits.OnesCount64(word(content[24:32])))
	}
	for _, b := range content {
		count += int64(bits.OnesCount8(b))
	}
	return count
}

func word(b []byte) uint64 { return binary.NativeEndian.Uint64(b) }

// FindBit returns the offset of the first bit with the given value in the bytes
// from first to last inclusive, if there is one, in O(n), like BITPOS with both
// ends given. Negative indexes count from the end.
func (s *String) FindBit(value bool, first, last int) (int64, bool) {
	content := s.bytes(new([number.MaxIntLen]byte))
	i, end := clampToFirstByte(first, last, len(content))
	skip := uint64(0)
	if !value {
		skip = ^skip
	}
	for i+8 <= end && word(content[i:]) == skip {
		i += 8
	}
	for ; i < end; i++ {
		if b := content[i] ^ byte(skip); b != 0 {
			return 8*int64(i) + int64(bits.LeadingZeros8(b)), true
		}
	}
	return 0, false
}

// BitCountInBits is like [String.BitCount], but first and last are bit offsets, as in
// BITCOUNT with BIT.
func (s *String) BitCountInBits(first, last int64) (count int64) {
	if first < 0 && first > last {
		return 0
	}
	start, end := s.clampBits(first, last)
	for ; start < end && start%8 != 0; start++ {
		count += s.bitValue(start)
	}
	for ; start < end && end%8 != 0; end-- {
		count += s.bitValue(end - 1)
	}
	if start < end {
		count += s.BitCount(int(start/8), int(end/8-1))
	}
	return count
}

// FindBitInBits is like [String.FindBit], but first and last are bit offsets, as in
// BITPOS with BIT.
func (s *String) FindBitInBits(value bool, first, last int64) (int64, bool) {
	start, end := s.clampBits(first, last)
	for ; start < end && start%8 != 0; start++ {
		if s.Bit(start) == value {
			return start, true
		}
	}
	if start < end {
		if offset, found := s.FindBit(value, int(start/8), int((end-1)/8)); found && offset < end {
			return offset, true
		}
	}
	return 0, false
}

func (s *String) bitValue(offset int64) int64 {
	if s.Bit(offset) {
		return 1
	}
	return 0
}

// clampBits is clampToFirstByte for bits.
func (s *String) clampBits(first, last int64) (start, end int64) {
	n := 8 * int64(s.Len())
	if first < 0 {
		first = max(first+n, 0)
	}
	if last < 0 {
		last = max(last+n, 0)
	}
	return first, min(last, n-1) + 1
}

// And returns the bits set in s and all of the others as a new string, in O(n), like
// BITOP AND. The result of And, Or or Xor is as long as the longest operand. If all the
// operands are empty, it is the zero String, which stands for a missing key.
func (s *String) And(others ...*String) *String {
	return s.combine(others, func(result, operand []byte) {
		clear(result[len(operand):])
		eachWord(result, operand, func(a, b uint64) uint64 { return a & b })
	})
}

// Or returns the bits set in s or any of the others, like BITOP OR.
func (s *String) Or(others ...*String) *String {
	return s.combine(others, func(result, operand []byte) {
		eachWord(result, operand, func(a, b uint64) uint64 { return a | b })
	})
}

// Xor returns the bits set in an odd number of s and the others, like BITOP XOR.
func (s *String) Xor(others ...*String) *String {
	return s.combine(others, func(result, operand []byte) { subtle.XORBytes(result, result, operand) })
}

// Not returns s with every bit flipped, like BITOP NOT.
func (s *String) Not() *String {
	return s.combine([]*String{s}, func(result, operand []byte) {
		eachWord(result, operand, func(a, _ uint64) uint64 { return ^a })
	})
}

func (s *String) combine(others []*String, apply func(result, operand []byte)) *String {
	length := s.Len()
	for _, other := range others {
		length = max(length, other.Len())
	}
	if length == 0 {
		return new(String)
	}
	var scratch [number.MaxIntLen]byte
	result := sds.Zeros(length)
	copy(result.Bytes(), s.bytes(&scratch))
	for _, other := range others {
		apply(result.Bytes(), other.bytes(&scratch))
	}
	return &String{form: rawForm, raw: result}
}

// eachWord combines operand into the start of result, eight bytes at a time.
func eachWord(result, operand []byte, op func(a, b uint64) uint64) {
	for ; len(operand) >= 8; result, operand = result[8:], operand[8:] {
		binary.NativeEndian.PutUint64(result, op(word(result), word(operand)))
	}
	for i, b := range operand {
		result[i] = byte(op(uint64(result[i]), uint64(b)))
	}
}
