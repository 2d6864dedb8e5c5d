package sds

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func TestAgreesWithAModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, model := new(String), ""
		index := rapid.IntRange(-300, 300)
		t.Repeat(map[string]func(*rapid.T){
			"new": func(t *rapid.T) { model = testkit.Value().Draw(t, "v"); s = New(model) },
			"append": func(t *rapid.T) {
				v, capacity := testkit.Value().Draw(t, "v"), s.Cap()
				s.Append(v)
				if model += v; len(model) > capacity {
					capacity = 2 * len(model)
				}
				require.Equal(t, capacity, s.Cap())
			},
			"append itself": func(t *rapid.T) {
				if len(model) > 1<<17 {
					t.Skip()
				}
				_, _ = s.Write(s.Bytes())
				model += model
			},
			"range": func(t *rapid.T) {
				first, last := index.Draw(t, "first"), index.Draw(t, "last")
				s.Keep(first, last)
				var kept []byte
				for i := range len(model) {
					fromEnd := i - len(model)
					if (first >= 0 && i >= first || first < 0 && fromEnd >= first) && (i <= last || last < 0 && fromEnd <= last) {
						kept = append(kept, model[i])
					}
				}
				model = string(kept)
			},
			"set range": func(t *rapid.T) {
				offset, v := rapid.IntRange(0, 300).Draw(t, "offset"), testkit.Value().Draw(t, "v")
				if s.SetRange(offset, v); v != "" {
					model += strings.Repeat("\x00", max(offset+len(v)-len(model), 0))
					model = model[:offset] + v + model[offset+len(v):]
				}
			},
			"pad": func(t *rapid.T) {
				n := index.Draw(t, "n")
				s.Pad(n)
				model += strings.Repeat("\x00", max(n-len(model), 0))
			},
			"trim":   func(*rapid.T) { s.Trim("x1\x00"); model = strings.Trim(model, "x1\x00") },
			"clear":  func(*rapid.T) { s.Clear(); model = "" },
			"clone":  func(*rapid.T) { s = s.Clone() },
			"shrink": func(t *rapid.T) { s.Shrink(); require.Equal(t, len(model), s.Cap()) },
			"round trip": func(t *rapid.T) {
				data, _ := s.MarshalBinary()
				s = new(String)
				require.NoError(t, s.UnmarshalBinary(data))
			},
			"": func(t *rapid.T) {
				require.NoError(t, s.Validate())
				require.Equal(t, model, s.String())
				require.Equal(t, strings.Compare(model, "b"), s.Compare(New("b")))
			},
		})
	})
}

func TestHeaderBytes(t *testing.T) {
	for length, header := range map[int]string{
		0: "\x00\x00\x01", 1: "\x08", 31: "\xf8", 32: "\x20\x20\x01", 255: "\xff\xff\x01",
		256: "\x00\x01\x00\x01\x02", 65535: "\xff\xff\xff\xff\x02", 65536: "\x00\x00\x01\x00\x00\x00\x01\x00\x03",
	} {
		content := strings.Repeat("x", length)
		assert.Equal(t, header+content+"\x00", string(New(content).Raw()), "length %d", length)
	}
}

func TestHeaderPastFourGiB(t *testing.T) {
	require.Equal(t, Type32, typeFor(math.MaxUint32))
	require.Equal(t, Type64, typeFor(1<<32))
	header := make([]byte, Type64.headerSize())
	Type64.putHeader(header, 1<<32, 1<<32+1)
	assert.Equal(t, []byte{4: 1, 8: 1, 12: 1, 16: 4}, header)

	var s String
	require.NoError(t, s.UnmarshalBinary([]byte{0: 1, 8: 2, 16: 4, 17: 'a', 19: 0}))
	s.Append("b")
	assert.Equal(t, []byte{0: 2, 8: 2, 16: 4, 17: 'a', 18: 'b', 19: 0}, s.Raw())
	assert.Equal(t, "sdshdr64", s.Type().String())
}

func TestLargeStringsGrowByOneMiBInLinearTime(t *testing.T) {
	const total = 64 << 20
	var s String
	chunk := strings.Repeat("x", 64<<10)
	allocated := testkit.Allocated(func() {
		for s.Len() < total {
			before := s.Cap()
			if s.Append(chunk); s.Cap() != before && s.Len() >= 1<<20 {
				require.Equal(t, s.Len()+1<<20, s.Cap())
			}
		}
	})
	assert.Less(t, allocated, int64(5*total))
	require.NoError(t, s.Validate())
	s.Shrink()
	assert.InEpsilon(t, total, s.MemoryUsage(), 0.01)
}

func TestShorteningKeepsSpaceAndShrinkFollowsRedis(t *testing.T) {
	for keep, want := range map[int]Type{10: Type5, 200: Type8, 300: Type32} {
		s := New(make([]byte, 70000))
		s.Keep(0, keep-1)
		assert.Equal(t, 70000, s.Cap())
		s.Shrink()
		assert.Equal(t, want, s.Type())
	}
}

func TestMarshalHidesWhatWasCutOff(t *testing.T) {
	var s String
	s.Append("a secret")
	s.Keep(0, 0)
	data, err := s.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, []byte{1, 16, 1, 'a', 19: 0}, data)
}

func TestSplitAndJoinAreInverses(t *testing.T) {
	parts := New("a--\x00----b").Split("--")
	assert.Equal(t, "[a \x00  b]", fmt.Sprint(parts))
	assert.Equal(t, "a--\x00----b", Join(parts, "--").String())
	assert.Empty(t, New("").Split(","))
	assert.Empty(t, New("a").Split(""))
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	for _, v := range testkit.AlmostIntegers() {
		assert.Equal(t, v, New(v).String())
	}
}

func TestQuoteEscapesAsRedisDoes(t *testing.T) {
	assert.Equal(t, `"a\"\\\n\r\t\a\b\x00\x0b\x7f\xff ~"`, New("a\"\\\n\r\t\a\b\x00\v\x7f\xff ~").Quote())
}

func TestWorksWithIO(t *testing.T) {
	var s String
	_, err := io.Copy(&s, strings.NewReader("hello"))
	require.NoError(t, err)
	require.NoError(t, s.WriteByte('!'))

	var out bytes.Buffer
	_, err = s.WriteTo(&out)
	require.NoError(t, err)
	_, err = io.Copy(&out, io.NewSectionReader(&s, 4, 10))
	require.NoError(t, err)
	assert.Equal(t, "hello!o!", out.String())
	testkit.ShortDump(t, New(make([]byte, 1<<20)).Dump)
}

func TestImpossibleSizesPanic(t *testing.T) {
	s := New("a")
	assert.Panics(t, func() { s.Grow(-1) })
	assert.Panics(t, func() { s.Grow(math.MaxInt) })
	assert.Panics(t, func() { s.SetRange(-1, "b") })
	assert.Panics(t, func() { s.SetRange(math.MaxInt, "b") })
	assert.Equal(t, "a", s.String())
}

func TestValidateNoticesAnOverwrittenHeader(t *testing.T) {
	var s String
	s.Append("a\x00b")
	s.Raw()[0] = 1
	assert.ErrorIs(t, s.Validate(), ErrCorrupt)
}

func FuzzUnmarshalBinary(f *testing.F) {
	for _, n := range []int{0, 5, 40, 300} {
		f.Add(New(make([]byte, n)).Raw())
	}
	f.Add([]byte("\x08ab"))
	f.Add([]byte("\xff\xff\xff\xff\xff\xff\xff\xff\x03\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s := New("before")
		if err := s.UnmarshalBinary(data); err != nil {
			require.ErrorIs(t, err, ErrCorrupt)
			require.Equal(t, "before", s.String())
			return
		}
		require.True(t, slices.Equal(data, s.Raw()))
		want := s.String() + "more"
		s.Append("more")
		require.NoError(t, s.Validate())
		require.Equal(t, want, s.String())
	})
}
