package hyperloglog

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

// Package command replays Redis's recordings, which fix the bytes and the counts.

func sketchOf(first, end int) *Sketch {
	s := new(Sketch)
	for i := first; i < end; i++ {
		s.Add(strconv.Itoa(i))
	}
	return s
}

func TestRegistersAgreeWithAnArray(t *testing.T) {
	index := rapid.OneOf(rapid.IntRange(0, 9), rapid.IntRange(60, 70), rapid.IntRange(registerCount-3, registerCount-1))
	rank := rapid.SampledFrom([]uint8{1, 1, 1, 1, 1, 1, 2, 2, 3, maxSparseRank})
	rapid.Check(t, func(t *rapid.T) {
		s, model := new(Sketch), new(registers)
		s.SetSparseLimit(rapid.SampledFrom([]int{0, 0, 28, -1}).Draw(t, "limit"))
		raise := func(t *rapid.T, s *Sketch, rank uint8) (bool, bool) {
			i := index.Draw(t, "index")
			old := model[i]
			model[i] = max(old, rank)
			return rank > old, s.addHash(uint64(i) | 1<<(indexBits+rank-1))
		}
		t.Repeat(map[string]func(*rapid.T){
			"add": func(t *rapid.T) {
				for range 4 {
					want, got := raise(t, s, rank.Draw(t, "rank"))
					require.Equal(t, want, got)
				}
			},
			"merge": func(t *rapid.T) {
				var other Sketch
				if raise(t, &other, rank.Draw(t, "rank")); rapid.IntRange(0, 30).Draw(t, "dense") == 7 {
					raise(t, &other, maxRank)
				}
				s.Merge(&other, s)
			},
			"copy": func(t *rapid.T) {
				s.CacheCount()
				data, _ := s.Clone().MarshalBinary()
				s.Clear()
				require.NoError(t, s.UnmarshalBinary(data))
			},
			"": func(t *rapid.T) {
				require.NoError(t, s.Validate())
				got := new(registers)
				s.mergeInto(got)
				require.True(t, *model == *got)
				require.Equal(t, Count(s), s.Count())
			},
		})
	})
}

func TestMergingTinySketchesTwiceStaysSparseAndCountsTheSame(t *testing.T) {
	var union Sketch
	for range 2 {
		union.Merge(sketchOf(0, 3), sketchOf(2, 5))
		assert.False(t, union.Dense())
		assert.Equal(t, uint64(5), union.CacheCount())
	}
}

func TestGoesDenseAt3000Bytes(t *testing.T) {
	var s Sketch
	size := 0
	for i := 0; !s.Dense(); i++ {
		size = len(s.Bytes())
		testkit.ShortDump(t, s.Dump)
		for j := range 1 + max(2900-size, 0)/4 {
			s.Add(strconv.Itoa(i*1000 + j))
		}
	}
	assert.InDelta(t, 2999, size, 1)
	assert.Len(t, s.Bytes(), 12304)
	assert.InDelta(t, 13000, s.MemoryUsage(), 700)
	testkit.ShortDump(t, s.Dump)
}

// Run with -v to see the errors. Small counts are more exact than 0.81 %, because
// they are in effect read off the number of empty registers.
func TestStandardErrorFromTenToTenMillion(t *testing.T) {
	trials, most := 24, 10_000_000
	if testing.Short() {
		most = 100_000
	}
	squares := map[int]float64{}
	for trial := range trials {
		var s Sketch
		element := make([]byte, 8)
		for n, checkpoint := 1, 10; n <= most; n++ {
			binary.LittleEndian.PutUint64(element, uint64(trial)<<32|uint64(n))
			if s.AddBytes(element); n == checkpoint {
				miss := float64(s.Count())/float64(n) - 1
				squares[n], checkpoint = squares[n]+miss*miss, 10*n
			}
		}
	}
	for n := 10; n <= most; n *= 10 {
		percent := 100 * math.Sqrt(squares[n]/float64(trials))
		t.Logf("%8d elements: %.2f %%", n, percent)
		assert.Less(t, percent, 0.81*1.4, "%d elements", n) // 24 trials fix it only to within a seventh
		assert.True(t, n < 100_000 || percent > 0.81*0.6, "%d elements", n)
	}
}

func TestFullRegistersGiveAFiniteCount(t *testing.T) {
	var s Sketch
	for index := range registerCount {
		s.raise(index, maxRank-uint8(index%2))
	}
	assert.Equal(t, uint64(math.MaxInt64), s.Count())
}

func TestDenseAddAndCountDoNotAllocate(t *testing.T) {
	s, element := sketchOf(0, 5000), []byte("a")
	testkit.NoAllocs(t, func() {
		element[0]++
		s.AddBytes(element)
		s.Count()
	})
}

func TestUnmarshalRefusesBadBytes(t *testing.T) {
	dense := string(sketchOf(0, 5000).Bytes())
	for data, want := range map[string]error{
		"HYLL":                          ErrNotSketch,
		"hyll" + emptyBytes[4:]:         ErrNotSketch,
		"HYLL\x02" + emptyBytes[5:]:     ErrNotSketch,
		dense + "x":                     ErrNotSketch,
		dense[:denseSize-1] + "\xff":    ErrCorrupt,
		emptyBytes[:headerSize]:         ErrCorrupt,
		emptyBytes[:headerSize+1]:       ErrCorrupt,
		emptyBytes + "hello":            ErrCorrupt,
		emptyBytes[:headerSize] + "abc": ErrCorrupt,
	} {
		s := sketchOf(0, 3)
		require.ErrorIs(t, s.UnmarshalBinary([]byte(data)), want, "%.20q", data)
		assert.Equal(t, uint64(3), s.Count())
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	for _, n := range []int{0, 3, 40, 5000} {
		f.Add(sketchOf(0, n).Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var s, union Sketch
		if s.UnmarshalBinary(data) != nil {
			require.Nil(t, s.buf)
			return
		}
		require.True(t, bytes.Equal(data, s.Bytes()))
		s.Add("a")
		union.Merge(&s)
		require.NoError(t, s.Validate())
		require.Equal(t, Count(&s), union.Count())
	})
}
