package number

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func FuzzParseInt(f *testing.F) {
	for _, text := range append(testkit.AlmostIntegers(), "0", "-9223372036854775808", "9223372036854775807", "18446744073709551617") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseInt(text, 10, 64)
		got, ok := ParseInt(text)
		require.Equal(t, err == nil && strconv.FormatInt(want, 10) == text, ok)
		if ok {
			require.Equal(t, want, got)
		}
	})
}

func TestScoresPrintAsInC(t *testing.T) {
	for text, score := range map[string]float64{
		"3.2999999999999998": 3.3, "9.9999999999999995e-08": 1e-7, "-0": math.Copysign(0, -1), "1.5": 1.5,
		"10000000000000000": 1e16, "1e+17": 1e17, "inf": math.Inf(1), "-inf": math.Inf(-1), "0.0001": 1e-4,
	} {
		assert.Equal(t, text, string(AppendScore(nil, score)))
	}
}

func TestScoresReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		score := rapid.Float64().Draw(t, "score")
		text := AppendScore(nil, score)
		got, err := strconv.ParseFloat(string(text), 64)
		require.NoError(t, err)
		require.Equal(t, math.Float64bits(score), math.Float64bits(got))
		require.LessOrEqual(t, len(text), MaxScoreLen)
	})
}

func TestExtendedSums(t *testing.T) {
	for _, c := range []struct{ x, y, want string }{
		{"0.1", "0.2", "0.3"},
		{"5.0e3", "200", "5200"},
		{"-1e-30", "0", "0"},
		{"0x10", ".5", "16.5"},
		{"9223372036854775807", "1", "9223372036854775808"},
		{"100", "0e99", "100"},
		{"1", "Infinity", ""},
		{"1e4932", "1e4932", ""},
	} {
		x, okX := ParseExtended(c.x)
		y, okY := ParseExtended(c.y)
		require.True(t, okX && okY, c)
		sum, ok := AddExtended(x, y)
		assert.Equal(t, c.want, sum)
		assert.Equal(t, c.want != "", ok)
	}
}

func TestExtendedRefusesWhatRedisRefuses(t *testing.T) {
	for _, text := range []string{
		"", " 1", "1 ", "nan", "1_0", "1p4", "0b1", "1e", "1e5000", "1e-5000", "1e999999999", "1e-999999999", "--inf",
		"0." + strings.Repeat("0", MaxExtendedLen),
	} {
		_, ok := ParseExtended(text)
		assert.False(t, ok, "%.20q", text)
	}
}

func TestScoresAndBoundsParseAsInRedis(t *testing.T) {
	const refused = "refused"
	show := func(x float64, ok bool) string {
		return map[bool]string{true: string(AppendScore(nil, x)), false: refused}[ok]
	}
	for text, want := range map[string][2]string{
		"+.5": {"0.5", "0.5"}, "0x10": {"16", "16"}, "-Infinity": {"-inf", "-inf"}, "0e9": {"0", "0"},
		"": {refused, "0"}, " 1": {refused, "1"}, "1\x00a": {refused, "1"},
		"1e999": {refused, "inf"}, "1e-999": {refused, "0"}, "0xep-9999": {refused, "0"},
		"1 ": {refused, refused}, "nan": {refused, refused}, "0x1_0": {refused, refused},
	} {
		assert.Equal(t, want, [2]string{show(ParseScore(text)), show(ParseBound(text))}, "%q", text)
	}
}
