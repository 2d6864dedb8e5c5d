package number

import (
	"math"
	"strconv"
)

// MaxScoreLen is the length of the longest text that AppendScore writes.
const MaxScoreLen = len("-2.2250738585072014e-308")

// AppendScore appends score as C's %.17g prints it, which is how Redis writes
// a score in a reply and in a ziplist. It reads back as the same float64.
func AppendScore(dst []byte, score float64) []byte {
	switch {
	case score != 0 && math.Abs(score) < 1<<53 && score == math.Trunc(score): // the same text, but faster
		return strconv.AppendInt(dst, int64(score), 10)
	case math.IsInf(score, 1):
		return append(dst, "inf"...)
	case math.IsInf(score, -1):
		return append(dst, "-inf"...)
	}
	return strconv.AppendFloat(dst, score, 'g', 17, 64)
}
