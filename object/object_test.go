package object

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func xs(n int) string { return strings.Repeat("x", n) }

// limited returns a Config with every limit set alike.
func limited(entries, value int) *Config {
	return &Config{
		HashMaxZiplistEntries: entries, HashMaxZiplistValue: value, SetMaxIntsetEntries: entries,
		ZSetMaxZiplistEntries: entries, ZSetMaxZiplistValue: value,
		LegacyLists: true, ListMaxZiplistEntries: entries, ListMaxZiplistValue: value,
	}
}

// A promotion models when an object leaves its compact encoding.
type promotion struct {
	entries, value int
	happened       bool
}

// drawLimits gives limits that are never passed, always passed, or passed midway.
func drawLimits(t *rapid.T) (*Config, *promotion) {
	entries := rapid.SampledFrom([]int{1000, -1, 1, 6}).Draw(t, "entries")
	value := rapid.SampledFrom([]int{20_000, 64}).Draw(t, "value")
	return limited(entries, value), &promotion{entries: entries, value: value}
}

func (p *promotion) stored(length int, values ...string) {
	p.happened = p.happened || length > p.entries || slices.ContainsFunc(values, func(v string) bool { return len(v) > p.value })
}

func (p *promotion) check(t *rapid.T, o Object, compact, large Encoding) {
	require.NoError(t, o.Validate())
	require.Equal(t, map[bool]Encoding{false: compact, true: large}[p.happened], o.Encoding())
}

// keys are few, so that they recur.
func keys() *rapid.Generator[string] {
	return rapid.SampledFrom(append(testkit.AlmostIntegers(), "0", "1", "10", "9", "-5", "70000", "a", "b", xs(64), xs(65)))
}

// build returns a collection of the given type with n elements made by element.
func build(t *testing.T, typ Type, config *Config, n int, element func(int) string) Object {
	t.Helper()
	list, err := NewList(config)
	require.NoError(t, err)
	hash, set, sorted := NewHash(config), NewSet(config), NewZSet(config)
	for i := range n {
		switch v := element(i); typ {
		case TypeList:
			list.PushBack(v)
		case TypeHash:
			hash.Set(v, v)
		case TypeSet:
			set.Insert(v)
		default:
			_, _ = sorted.Add(v, float64(i))
		}
	}
	return map[Type]Object{TypeList: list, TypeHash: hash, TypeSet: set, TypeZSet: sorted}[typ]
}

func TestDefaultLimitsAreRedis(t *testing.T) {
	legacy := &Config{LegacyLists: true}
	for _, c := range []struct {
		typ            Type
		entries        int
		compact, large Encoding
	}{
		{TypeHash, 512, EncodingZiplist, EncodingHashtable},
		{TypeSet, 512, EncodingIntset, EncodingHashtable},
		{TypeZSet, 128, EncodingZiplist, EncodingSkiplist},
		{TypeList, 512, EncodingZiplist, EncodingLinkedList},
	} {
		assert.Equal(t, c.compact, build(t, c.typ, legacy, c.entries, strconv.Itoa).Encoding())
		assert.Equal(t, c.large, build(t, c.typ, legacy, c.entries+1, strconv.Itoa).Encoding())
		assert.Equal(t, c.large, build(t, c.typ, legacy, 1, func(int) string { return xs(65) }).Encoding())
		if c.typ != TypeSet {
			assert.Equal(t, c.compact, build(t, c.typ, legacy, 1, func(int) string { return xs(64) }).Encoding())
		}
	}
}

func TestZeroValuesAreEmptyObjects(t *testing.T) {
	var described []string
	for _, o := range []Object{new(String), new(List), new(Hash), new(Set), new(ZSet)} {
		o = o.CloneObject()
		require.NoError(t, o.Validate())
		assert.Zero(t, o.Len())
		assert.Less(t, o.MemoryUsage(), 200)
		testkit.ShortDump(t, o.Dump)
		described = append(described, fmt.Sprint(o.Type(), "/", o.Encoding()))
	}
	assert.Equal(t, []string{"string/embstr", "list/quicklist", "hash/ziplist", "set/intset", "zset/ziplist"}, described)
}

func TestMemoryUsageIsWithin15PercentOfTheHeap(t *testing.T) {
	for _, width := range []int{5, 13, 70, 600} {
		for _, c := range []struct {
			typ    Type
			config *Config
		}{
			{TypeHash, nil},
			{TypeSet, nil},
			{TypeZSet, nil},
			{TypeList, nil},
			{TypeList, &Config{ListCompressDepth: 1}},
			{TypeList, &Config{LegacyLists: true}},
		} {
			o, heap := testkit.HeapOf(func() Object {
				return build(t, c.typ, c.config, 30_000, func(i int) string { return fmt.Sprintf("%0*x", width, i*7) })
			})
			t.Logf("%s of %d-byte elements: %.3f", o.Encoding(), width, float64(o.MemoryUsage())/float64(heap))
			assert.InEpsilon(t, heap, o.MemoryUsage(), 0.15, "%s as %s, %d-byte elements", c.typ, o.Encoding(), width)
		}
	}
	s, heap := testkit.HeapOf(func() *String {
		s := new(String)
		for range 5000 {
			_, _ = s.Append(xs(1000))
		}
		return s
	})
	assert.InEpsilon(t, heap, s.MemoryUsage(), 0.15)
}

func TestSeedMakesDumpsRepeatable(t *testing.T) {
	for _, typ := range []Type{TypeHash, TypeSet, TypeZSet, TypeList} {
		dump := func() string {
			return testkit.ShortDump(t, build(t, typ, &Config{Seed: 7, LegacyLists: true}, 600, strconv.Itoa).Dump)
		}
		first, second := dump(), dump()
		assert.Equal(t, first, second)
	}
}

func TestReadersCanShareAnObject(t *testing.T) {
	for _, n := range []int{10, 513} { // 513 leaves the tables in mid-rehash
		hash, set := build(t, TypeHash, nil, n, strconv.Itoa).(*Hash), build(t, TypeSet, nil, n, strconv.Itoa).(*Set)
		sorted, list := build(t, TypeZSet, nil, n, strconv.Itoa).(*ZSet), build(t, TypeList, nil, n, strconv.Itoa).(*List)
		var readers sync.WaitGroup
		for range 3 {
			readers.Go(func() {
				for member := range set.All() {
					value, _ := hash.Get(member)
					rank, _ := sorted.Rank(value)
					got, _ := list.Get(rank)
					assert.Equal(t, member, got)
				}
				for _, o := range []Object{hash, set, sorted, list} {
					assert.NoError(t, o.CloneObject().Validate())
				}
			})
		}
		readers.Wait()
	}
}

func TestRandomPicksAreFairInEveryEncoding(t *testing.T) {
	const n = 12
	r := testkit.Rand()
	for _, config := range []*Config{nil, limited(-1, -1)} {
		hash, set := build(t, TypeHash, config, n, strconv.Itoa).(*Hash), build(t, TypeSet, config, n, strconv.Itoa).(*Set)
		sorted := build(t, TypeZSet, config, n, strconv.Itoa).(*ZSet)
		for _, draw := range []func() string{
			func() string { _, value, _ := hash.Random(r); return value },
			func() string { return testkit.Pairs(hash.Sample(r, 3))[2].Value },
			func() string { member, _ := set.Random(r); return member },
			func() string { return slices.Collect(set.Sample(r, 3))[2] },
			func() string { member, _, _ := sorted.Random(r); return member },
			func() string { return testkit.Pairs(sorted.Sample(r, 3))[2].Key },
		} {
			testkit.Fair(t, n, func() int { i, _ := strconv.Atoi(draw()); return i })
		}
	}
}

func TestLookupsDoNotAllocateInAnyEncoding(t *testing.T) {
	field := func(i int) string { return "field" + strconv.Itoa(i) }
	for _, config := range []*Config{nil, limited(-1, -1)} {
		hash, set := build(t, TypeHash, config, 10, field).(*Hash), build(t, TypeSet, config, 10, strconv.Itoa).(*Set)
		sorted, scratch := build(t, TypeZSet, config, 10, field).(*ZSet), make([]byte, 0, 16)
		testkit.NoAllocs(t, func() {
			hash.Contains("field7")
			hash.AppendValue(scratch, "field7")
			set.Contains("7")
			sorted.Rank("field7")
			_, _ = sorted.IncrBy("field7", 0.1)
			_, _ = sorted.Add("field7", 1.5)
		})
	}
}
