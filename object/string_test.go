package object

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

func stringOf(t require.TestingT, v string) *String {
	s, err := NewString(v)
	require.NoError(t, err)
	return s
}

func TestStringAgreesWithAModel(t *testing.T) {
	canonical := func(v string) (int64, bool) {
		n, err := strconv.ParseInt(v, 10, 64)
		return n, err == nil && strconv.FormatInt(n, 10) == v
	}
	rapid.Check(t, func(t *rapid.T) {
		s, model, encoding := stringOf(t, "1"), "1", EncodingInt
		t.Repeat(map[string]func(*rapid.T){
			"set": func(t *rapid.T) {
				model, encoding = testkit.Value().Draw(t, "v"), EncodingRaw
				require.NoError(t, s.Set(model))
				if _, ok := canonical(model); ok {
					encoding = EncodingInt
				} else if len(model) <= 44 {
					encoding = EncodingEmbstr
				}
			},
			"append": func(t *rapid.T) {
				v := keys().Draw(t, "v")
				n, err := s.Append(v)
				require.NoError(t, err)
				model, encoding = model+v, EncodingRaw
				require.Len(t, model, n)
			},
			"set range": func(t *rapid.T) {
				offset, v := rapid.IntRange(0, 9).Draw(t, "offset"), keys().Draw(t, "v")
				n, err := s.SetRange(offset, v)
				if require.NoError(t, err); v != "" {
					model += strings.Repeat("\x00", max(offset+len(v)-len(model), 0))
					model, encoding = model[:offset]+v+model[offset+len(v):], EncodingRaw
				}
				require.Len(t, model, n)
			},
			"increment": func(t *rapid.T) {
				delta := testkit.Int64().Draw(t, "delta")
				sum, err := s.IncrBy(delta)
				switch n, ok := canonical(model); {
				case !ok:
					require.ErrorIs(t, err, ErrNotInteger)
				case delta > 0 && n > math.MaxInt64-delta, delta < 0 && n < math.MinInt64-delta:
					require.ErrorIs(t, err, ErrOverflow)
				default:
					require.Equal(t, n+delta, sum)
					model, encoding = strconv.FormatInt(sum, 10), EncodingInt
				}
			},
			"clone": func(*rapid.T) { old := s; s = old.Clone(); _, _ = old.SetRange(0, "!") },
			"": func(t *rapid.T) {
				require.NoError(t, s.Validate())
				require.Equal(t, model, s.String())
				require.Equal(t, model, string(s.AppendTo(nil)))
				require.Equal(t, encoding, s.Encoding())
			},
		})
	})
}

func TestEmbstrIsOneAllocationOf64Bytes(t *testing.T) {
	v := xs(44)
	var s *String
	assert.InDelta(t, 1, testing.AllocsPerRun(100, func() { s, _ = NewString(v) }), 0)
	assert.Equal(t, EncodingEmbstr, s.Encoding())
	assert.Equal(t, 64, s.MemoryUsage())
	assert.Equal(t, EncodingRaw, stringOf(t, xs(45)).Encoding())
	assert.Contains(t, testkit.ShortDump(t, stringOf(t, xs(45)).Dump), "sdshdr8")
}

func TestZeroStringActsAsAMissingKey(t *testing.T) {
	var counter, appended, padded String
	sum, err := counter.IncrBy(2)
	require.NoError(t, err)
	assert.Equal(t, int64(2), sum)
	_, _ = appended.Append("12")
	assert.Equal(t, EncodingInt, appended.Encoding())
	_, _ = padded.SetRange(2, "a")
	assert.Equal(t, "\x00\x00a", padded.String())
	_, err = stringOf(t, "").IncrBy(1)
	assert.ErrorIs(t, err, ErrNotInteger)
}

func TestRangeClampsAsGetrangeDoes(t *testing.T) {
	for bounds, want := range map[[2]int]string{
		{0, -1}: "12345", {1, 2}: "23", {-2, 99}: "45", {3, 1}: "", {0, -99}: "1", {-98, -99}: "", {5, 5}: "",
		{math.MinInt, math.MaxInt}: "12345",
	} {
		assert.Equal(t, want, stringOf(t, "12345").Range(bounds[0], bounds[1]), bounds)
	}
	assert.Empty(t, new(String).Range(0, -1))
}

func TestIncrByFloat(t *testing.T) {
	var s String
	for _, delta := range []float64{0.1, 0.2} {
		_, err := s.IncrByFloat(delta)
		require.NoError(t, err)
	}
	assert.Equal(t, "0.3", s.String())
	sum, err := s.IncrByFloat(0.7)
	require.NoError(t, err)
	assert.InDelta(t, 1, sum, 0)
	assert.Equal(t, EncodingEmbstr, s.Encoding(), "Redis does not make the result an int")

	for _, delta := range []float64{math.NaN(), math.Inf(-1)} {
		_, err = s.IncrByFloat(delta)
		require.ErrorIs(t, err, ErrNotFinite)
	}
	assert.Equal(t, "1", s.String())
	for _, v := range []string{"", "1 ", strings.Repeat("0", 6000)} {
		_, err = stringOf(t, v).IncrByFloat(1)
		require.ErrorIs(t, err, ErrNotFloat)
	}
}

func TestStringLimitIsRefusedBeforeAllocating(t *testing.T) {
	s := stringOf(t, "a")
	assert.Less(t, testkit.Allocated(func() {
		for offset, want := range map[int]error{-1: ErrOutOfRange, MaxStringLen: ErrTooLarge, math.MaxInt: ErrTooLarge} {
			_, err := s.SetRange(offset, "b")
			require.ErrorIs(t, err, want)
		}
	}), int64(1<<16))
	if !testing.Short() {
		huge := xs(MaxStringLen + 1)
		_, err := NewString(huge)
		require.ErrorIs(t, err, ErrTooLarge)
		_, err = s.Append(huge[1:])
		require.ErrorIs(t, err, ErrTooLarge)
	}
	assert.Equal(t, EncodingEmbstr, s.Encoding())
}

func TestLCSIsCommonAndLongest(t *testing.T) {
	var longest func(a, b string) int
	longest = func(a, b string) int {
		switch {
		case a == "" || b == "":
			return 0
		case a[0] == b[0]:
			return 1 + longest(a[1:], b[1:])
		}
		return max(longest(a[1:], b), longest(a, b[1:]))
	}
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringMatching(`[abc]{0,9}`)
		a, b := word.Draw(t, "a"), word.Draw(t, "b")
		matches, err := LCS(a, b)
		require.NoError(t, err)
		total, endA, endB := 0, len(a), len(b)
		for _, m := range matches {
			require.Equal(t, a[:endA][m.A:][:m.Len], b[:endB][m.B:][:m.Len])
			total, endA, endB = total+m.Len, m.A, m.B
		}
		require.Equal(t, longest(a, b), total)
	})
	_, err := LCS(xs(1<<14), xs(1<<13))
	assert.ErrorIs(t, err, ErrTooLarge)
}
