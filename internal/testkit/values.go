package testkit

import (
	"strconv"
	"strings"

	"pgregory.net/rapid"
)

// AlmostIntegers returns strings that look like integers but would not come
// back unchanged if they were stored as one.
func AlmostIntegers() []string {
	return []string{"007", "+1", "-0", "9223372036854775808", "-9223372036854775809", "", "-", " 1", "1 ", "1.0"}
}

// Int64 draws integers that crowd the edges of every width.
func Int64() *rapid.Generator[int64] {
	edge := rapid.Custom(func(t *rapid.T) int64 {
		limit := int64(1) << rapid.SampledFrom([]int{7, 15, 23, 31, 63}).Draw(t, "bits")
		return limit*rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign") + rapid.Int64Range(-1, 1).Draw(t, "nudge")
	})
	return rapid.OneOf(rapid.Int64Range(-3, 15), edge, rapid.Int64())
}

// Value draws strings that reach every ziplist encoding, and often have the
// sizes at which a prevlen changes width.
func Value() *rapid.Generator[string] {
	repeat := func(n int) string { return strings.Repeat("x", n) }
	return rapid.OneOf(
		rapid.StringMatching(`[a-c]{0,2}`),
		rapid.Map(Int64(), func(n int64) string { return strconv.FormatInt(n, 10) }),
		rapid.Map(rapid.IntRange(246, 253), repeat),
		rapid.SampledFrom(AlmostIntegers()),
		rapid.Map(rapid.SliceOfN(rapid.Byte(), 0, 70), func(b []byte) string { return string(b) }),
		rapid.Map(rapid.SampledFrom([]int{63, 64, 65, 300, 1000, 5000, 16383, 16384}), repeat),
	)
}
