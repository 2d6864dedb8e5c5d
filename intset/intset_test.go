package intset

import (
	"encoding/hex"
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func TestHoldsTheBytesThatRedisHeld(t *testing.T) {
	var s Set[int64]
	for row, step := range testkit.Rows[testkit.Step](t, "testdata/intset.jsonl.gz") {
		if step.Op == "new" {
			s.Clear()
		} else {
			v, err := strconv.ParseInt(string(step.Value), 10, 64)
			require.NoError(t, err)
			change := map[string]func(int64) bool{"insert": s.Insert, "delete": s.Delete}[step.Op]
			require.Equal(t, step.Changed, change(v), "row %d", row)
		}
		step.Check(t, row, &s)
	}
}

func TestAgreesWithAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, model, bits := new(Set[int64]), map[int64]bool{}, 16
		t.Repeat(map[string]func(*rapid.T){
			"insert": func(t *rapid.T) {
				v := testkit.Int64().Draw(t, "v")
				require.Equal(t, model[v], s.Contains(v))
				require.Equal(t, !model[v], s.Insert(v))
				for model[v] = true; bits < 64 && v>>(bits-1) != 0 && v>>(bits-1) != -1; {
					bits *= 2
				}
			},
			"delete": func(t *rapid.T) {
				v := rapid.SampledFrom(append(slices.Sorted(maps.Keys(model)), 7)).Draw(t, "v")
				require.Equal(t, model[v], s.Delete(v))
				delete(model, v)
			},
			"copy": func(t *rapid.T) {
				data, _ := s.Clone().MarshalBinary()
				require.NoError(t, s.UnmarshalBinary(data))
			},
			"": func(t *rapid.T) {
				require.NoError(t, s.Validate())
				require.Equal(t, bits, s.Bits())
				want := slices.Sorted(maps.Keys(model))
				testkit.Same(t, want, slices.Collect(s.All()))
				testkit.Same(t, testkit.Reversed(want), slices.Collect(s.Backward()))
				least, hasLeast := s.Min()
				most, hasMost := s.Max()
				if require.Equal(t, len(want) > 0, hasLeast && hasMost); hasLeast {
					require.Equal(t, []int64{want[0], want[len(want)/2], want[len(want)-1]}, []int64{least, s.Nth(len(want) / 2), most})
				}
			},
		})
	})
}

func TestMergingAgreesWithInsertingOneByOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.SliceOf(testkit.Int64()).Draw(t, "a"), rapid.SliceOf(testkit.Int64()).Draw(t, "b")
		check := func(got *Set[int64], keep func(inA, inB bool) bool) {
			var want Set[int64]
			for _, v := range slices.Concat(a, b) {
				if keep(slices.Contains(a, v), slices.Contains(b, v)) {
					want.Insert(v)
				}
			}
			require.Equal(t, want.bytes(), got.bytes())
		}
		check(Of(a...), func(inA, _ bool) bool { return inA })
		check(Of(a...).Union(Of(b...)), func(inA, inB bool) bool { return inA || inB })
		check(Of(a...).Intersection(Of(b...)), func(inA, inB bool) bool { return inA && inB })
		check(Of(a...).Difference(Of(b...)), func(inA, inB bool) bool { return inA && !inB })
	})
}

func TestLoopMayChangeTheSet(t *testing.T) {
	s := Of(1, 2, 3, 4)
	var seen []int
	for v := range s.All() {
		seen = append(seen, v)
		s.Delete(v)
		s.Insert(-100_000 * v)
	}
	for v := range s.Backward() {
		seen = append(seen, v/100_000)
		s.Delete(v)
	}
	assert.Equal(t, []int{1, 2, 3, 4, -1, -2, -3, -4}, seen)
}

func TestRandomIsFair(t *testing.T) {
	s, r := Of(0, 1, 2, 3, 4, 5, 6), testkit.Rand()
	testkit.Fair(t, s.Len(), func() int { v, _ := s.Random(r); return v })
	_, ok := Of[int]().Random(nil)
	assert.False(t, ok)
}

func TestReadingDoesNotAllocateAndMemoryFollowsLength(t *testing.T) {
	var s Set[uint16]
	for v := range uint16(512) {
		s.Insert(v)
	}
	assert.Less(t, s.MemoryUsage(), 1250)
	testkit.ShortDump(t, s.Dump)
	testkit.NoAllocs(t, func() {
		for v := range s.All() {
			s.Contains(v)
		}
	})
	for v := range uint16(500) {
		s.Delete(v)
	}
	assert.Less(t, s.MemoryUsage(), 100)
	assert.Panics(t, func() { s.Nth(12) })
}

func TestUnmarshalRefusesBadBytes(t *testing.T) {
	for text, want := range map[string]error{
		"02000000":                 ErrCorrupt,
		"0300000000000000":         ErrCorrupt,
		"02000000020000000100":     ErrCorrupt,
		"0800000000000020":         ErrCorrupt, // the size overflows 32 bits to 0
		"020000000200000002000100": ErrCorrupt,
		"020000000200000001000100": ErrCorrupt,
		"0200000001000000ffff":     ErrRange,
	} {
		data, _ := hex.DecodeString(text)
		s := Of[uint8](9)
		require.ErrorIs(t, s.UnmarshalBinary(data), want, text)
		assert.Equal(t, []uint8{9}, slices.Collect(s.All()))
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	for _, s := range []*Set[int64]{Of[int64](), Of[int64](1, 2), Of[int64](-70000, 3), Of[int64](1 << 40)} {
		f.Add(s.bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var s Set[int64]
		if err := s.UnmarshalBinary(data); err != nil {
			require.ErrorIs(t, err, ErrCorrupt)
			return
		}
		require.Equal(t, data, s.bytes())
		for v := range s.All() {
			require.True(t, s.Contains(v))
		}
		s.Insert(1 << 20)
		require.NoError(t, s.Validate())
	})
}
