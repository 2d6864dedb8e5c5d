package object

import (
	"fmt"

	"github.com/redisds/redisds/internal/checked"
)

// A BitField describes an integer that is stored at any bit offset in a string, most
// significant bit first.
type BitField struct {
	Offset   int64 // in bits
	Bits     int   // from 1 to 63, or to 64 if Signed
	Signed   bool
	Overflow Overflow // matters only for writes
}

// Overflow says what becomes of a value that does not fit its field.
type Overflow uint8

// The modes of BITFIELD's OVERFLOW option.
const (
	OverflowWrap     Overflow = iota // keeps the low bits of the value
	OverflowSaturate                 // stores the field's minimum or maximum instead
	OverflowFail                     // leaves the field unchanged, though the string still grows to include it
)

// Validate returns the error that the methods which take f would return for it:
// [ErrOptions], [ErrOutOfRange] or [ErrTooLarge]. It returns nil if f is valid.
func (f BitField) Validate() error {
	if f.Bits < 1 || f.Bits > 64 || f.Bits == 64 && !f.Signed || f.Overflow > OverflowFail {
		return fmt.Errorf("%w: %+v", ErrOptions, f)
	}
	return checkBits(f.Offset, f.Bits)
}

// wrap returns the value that the low bits of n have in f.
func (f BitField) wrap(n int64) int64 {
	if f.Signed {
		return n << (64 - f.Bits) >> (64 - f.Bits)
	}
	return n & (1<<f.Bits - 1)
}

// limit returns the greatest value of f, or the least.
func (f BitField) limit(greatest bool) int64 {
	least := int64(0)
	if f.Signed {
		least = -1 << (f.Bits - 1)
	}
	if greatest {
		return f.wrap(least - 1)
	}
	return least
}

// Field returns the value of f in O(1), like BITFIELD GET.
func (s *String) Field(f BitField) (int64, error) {
	if err := f.Validate(); err != nil {
		return 0, err
	}
	var n int64
	for i := range int64(f.Bits) {
		if n <<= 1; s.Bit(f.Offset + i) {
			n |= 1
		}
	}
	return f.wrap(n), nil
}

// SetField stores value in f and returns what f held, in O(1), like BITFIELD SET. As in
// Redis, a negative value counts as too large for an unsigned field. Under OverflowFail
// an overflow is [ErrOverflow].
func (s *String) SetField(f BitField, value int64) (old int64, err error) {
	if old, err = s.Field(f); err == nil {
		_, err = s.putField(f, value, f.wrap(value) != value, value > 0 || !f.Signed)
	}
	return old, err
}

// IncrField adds delta to f and returns its new value, in O(1), like BITFIELD
// INCRBY. Under OverflowFail an overflow is [ErrOverflow].
func (s *String) IncrField(f BitField, delta int64) (int64, error) {
	old, err := s.Field(f)
	if err != nil {
		return 0, err
	}
	sum, err := checked.Add(old, delta)
	return s.putField(f, old+delta, err != nil || f.wrap(sum) != sum, delta > 0)
}

func (s *String) putField(f BitField, n int64, overflowed, upward bool) (int64, error) {
	content := s.reach(int((f.Offset + int64(f.Bits) + 7) / 8))
	switch {
	case overflowed && f.Overflow == OverflowFail:
		return 0, ErrOverflow
	case overflowed && f.Overflow == OverflowSaturate:
		n = f.limit(upward)
	}
	for i := range f.Bits {
		at := f.Offset + int64(i)
		shift := 7 - at%8
		content[at/8] = content[at/8]&^(1<<shift) | byte(n>>(f.Bits-1-i)&1)<<shift
	}
	return f.wrap(n), nil
}
