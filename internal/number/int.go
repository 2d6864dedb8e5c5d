// Package number converts between numbers and text by Redis's rules.
package number

import (
	"math"

	"github.com/redisds/redisds/internal/bytestring"
)

// MaxIntLen is the length of the longest int64 in decimal.
const MaxIntLen = len("-9223372036854775808")

// ParseInt reports whether text is exactly what strconv.FormatInt prints for
// some int64, and returns that number. Only such text can be stored as an
// integer and come back byte for byte: "007", "+1" and "-0" cannot.
func ParseInt[T bytestring.Type](text T) (int64, bool) {
	if len(text) == 0 || text[0] > '9' {
		return 0, false
	}
	digits, negative := text, text[0] == '-'
	if negative {
		digits = text[1:]
	}
	if len(digits) == 0 || len(digits) >= MaxIntLen || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	var size uint64 // nineteen digits cannot overflow it
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		size = size*10 + uint64(digit)
	}
	switch {
	case negative && size <= 1<<63:
		return int64(-size), true
	case size <= math.MaxInt64:
		return int64(size), true
	}
	return 0, false
}
