package object

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func setMembers() *rapid.Generator[string] {
	integers := rapid.Map(rapid.IntRange(-3, 12), strconv.Itoa)
	return rapid.OneOf(integers, integers, integers, rapid.Map(testkit.Int64(), decimal), keys())
}

func TestSetAgreesWithAMapInEveryEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config, promotion := drawLimits(t)
		s, model := NewSet(config), map[string]bool{}
		t.Repeat(map[string]func(*rapid.T){
			"insert": func(t *rapid.T) {
				member := setMembers().Draw(t, "member")
				require.Equal(t, !model[member], s.Insert(member))
				model[member] = true
				n, _ := strconv.ParseInt(member, 10, 64)
				promotion.happened = promotion.happened || decimal(n) != member
				promotion.stored(len(model))
			},
			"move": func(t *rapid.T) {
				member, dst := setMembers().Draw(t, "member"), new(Set)
				require.Equal(t, model[member], s.Move(s, member))
				require.Equal(t, model[member], s.Move(dst, member))
				require.Equal(t, model[member], dst.Contains(member))
				require.False(t, s.Delete(member))
				delete(model, member)
			},
			"pop": func(t *rapid.T) {
				member, ok := s.Pop(testkit.Rand())
				require.Equal(t, len(model) > 0, ok && model[member])
				delete(model, member)
			},
			"read all ways": func(t *rapid.T) {
				scanned := map[string]bool{}
				for cursor, more := uint64(0), true; more; more = cursor != 0 {
					cursor = s.Scan(cursor, func(member string) { scanned[member] = true })
				}
				require.Equal(t, model, scanned)
				require.Equal(t, slices.Sorted(maps.Keys(model)), slices.Sorted(s.Sample(nil, 999)))
				_, compact := s.Intset()
				require.Equal(t, !promotion.happened, compact)
			},
			"clone": func(*rapid.T) { old := s; s = old.Clone(); old.Insert("99"); old.Clear() },
			"": func(t *rapid.T) {
				promotion.check(t, s, EncodingIntset, EncodingHashtable)
				require.Equal(t, slices.Sorted(maps.Keys(model)), slices.Sorted(s.All()))
			},
		})
	})
}

func TestSetAlgebraAgreesWithCounting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sets []*Set
		counts := map[string]int{}
		for _, members := range rapid.SliceOfN(rapid.SliceOf(setMembers()), 1, 7).Draw(t, "sets") {
			config, _ := drawLimits(t)
			sets = append(sets, NewSet(config))
			for _, member := range members {
				if sets[len(sets)-1].Insert(member) {
					counts[member]++
				}
			}
		}
		holds := func(got *Set, keep func(string) bool) {
			require.NoError(t, got.Validate())
			testkit.SameSlice(t, testkit.Where(slices.Sorted(maps.Keys(counts)), keep), slices.Sorted(got.All()))
		}
		holds(sets[0].Union(sets[1:]...), func(string) bool { return true })
		holds(sets[0].Intersection(sets[1:]...), func(m string) bool { return counts[m] == len(sets) })
		holds(sets[0].Difference(sets[1:]...), func(m string) bool { return counts[m] == 1 && sets[0].Contains(m) })
	})
}

func TestExactlyTheIntsetLimitStaysAnIntset(t *testing.T) {
	var s Set
	for i := range 2 * 512 {
		require.Equal(t, i < 512, s.Insert(strconv.Itoa(i%512)))
	}
	assert.Equal(t, EncodingIntset, s.Encoding())
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	for _, v := range testkit.AlmostIntegers() {
		var s Set
		s.Insert(v)
		assert.Equal(t, []string{v}, slices.Collect(s.All()))
		assert.Equal(t, v, stringOf(t, v).String())
	}
}
