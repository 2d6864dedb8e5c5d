package dict

import (
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

// filled returns a dict of the keys below n, with no rehash under way.
func filled(t *testing.T, hash func(int) uint64, n int) *Dict[int, int] {
	t.Helper()
	d, err := New[int, int](Options[int]{Hash: hash})
	require.NoError(t, err)
	for k := range n {
		d.Set(k, k)
	}
	require.False(t, d.Rehash(math.MaxInt))
	return d
}

func TestCustomEquality(t *testing.T) {
	_, err := New[string, int](Options[string]{Equal: strings.EqualFold})
	require.ErrorIs(t, err, ErrOptions)

	d, err := New[string, int](Options[string]{
		Hash:  func(k string) uint64 { return MurmurHash(strings.ToLower(k)) },
		Equal: strings.EqualFold,
	})
	require.NoError(t, err)
	d.Set("Get", 1)
	d.Set("GET", 2)
	assert.Equal(t, map[string]int{"Get": 2}, maps.Collect(d.All()))

	key, _, ok := d.PeekFunc(MurmurHash("get"), func(k string) bool { return len(k) == 3 })
	assert.True(t, ok)
	assert.Equal(t, "Get", key)
	_, _, ok = d.PeekFunc(MurmurHash("get"), func(string) bool { return false })
	assert.False(t, ok)
}

func TestEachDictHasItsOwnSeed(t *testing.T) {
	order := func() (keys []int) {
		d := filled(t, nil, 100)
		for cursor, more := uint64(0), true; more; more = cursor != 0 {
			cursor = d.Scan(cursor, func(k, _ int) { keys = append(keys, k) })
		}
		return keys
	}
	first, second := order(), order()
	assert.ElementsMatch(t, first, second)
	assert.NotEqual(t, first, second)
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	var d Dict[string, string]
	for _, v := range testkit.AlmostIntegers() {
		d.Set(v, v)
	}
	assert.Equal(t, testkit.AlmostIntegers(), slices.Collect(d.Keys()))
	assert.Equal(t, testkit.AlmostIntegers(), slices.Collect(d.Values()))
}

func TestNaNKeysBehaveAsInAMap(t *testing.T) {
	var d Dict[float64, int]
	for i := range 20 {
		d.Set(math.NaN(), i)
	}
	assert.Equal(t, 20, d.Len())
	assert.False(t, d.Contains(math.NaN()))
	assert.NoError(t, d.Validate())
}

func TestScanSurvivesEightfoldShrinkWithLookupsInTheCallback(t *testing.T) {
	for stopAt := 1; stopAt < 256; stopAt += 7 {
		d, seen := filled(t, identity, 256), map[int]bool{}
		for cursor, calls := uint64(0), 0; cursor != 0 || calls == 0; calls++ {
			if calls == stopAt {
				for k := 0; d.Len() > 25; k++ {
					if k%11 != 0 {
						d.Delete(k)
					}
				}
				require.Equal(t, 32, d.Stats().Target.Buckets)
			}
			cursor = d.Scan(cursor, func(k, _ int) { _, seen[k] = d.Get(k) })
			d.Rehash(calls % 2)
		}
		for k := range d.Keys() {
			require.True(t, seen[k], "key %d, shrinking after %d calls", k, stopAt)
		}
	}
}

func TestRandomAndSampleAreFairWhateverTheChains(t *testing.T) {
	lopsided := func(k int) uint64 { return uint64(max(k, 30)) }
	d, r := filled(t, lopsided, 40), testkit.Rand()
	testkit.Fair(t, 40, func() int { k, _, _ := d.Random(r); return k })
	testkit.Fair(t, 40, func() int { return testkit.Pairs(d.Sample(r, 5))[4].Key })

	for range d.All() {
		for k := 10; k < 40; k++ {
			d.Delete(k)
		}
		testkit.Fair(t, 10, func() int { k, _, _ := d.Random(r); return k })
		assert.Len(t, maps.Collect(d.Sample(r, math.MaxInt)), 10)
		break
	}
	assert.Empty(t, testkit.Pairs(d.Sample(r, 0)))
}

func TestSampleReachesTheTailOfALongChain(t *testing.T) {
	d, r, seen := filled(t, func(int) uint64 { return 0 }, 50), testkit.Rand(), map[int]int{}
	for range 200 {
		sample := maps.Collect(d.Sample(r, 5))
		require.Len(t, sample, 5)
		maps.Copy(seen, sample)
	}
	assert.Len(t, seen, 50)
}

func TestEmptyDict(t *testing.T) {
	var d Dict[string, int]
	_, _, ok := d.Random(nil)
	assert.False(t, ok)
	assert.Zero(t, d.Scan(7, nil))
	assert.Equal(t, Stats{RehashIndex: -1}, d.Stats())
	assert.Panics(t, func() { d.PeekFunc(0, nil) })
	assert.Panics(t, func() { d.SetResizePolicy(3) })
	assert.Panics(t, func() { d.Grow(-1) })
}

func TestLoopSurvivesClearAndPanic(t *testing.T) {
	d, turns := filled(t, nil, 100), 0
	for range d.All() {
		d.Clear()
		turns++
	}
	assert.Equal(t, 1, turns)

	d = filled(t, nil, 100)
	assert.Panics(t, func() {
		for k := range d.Keys() {
			d.Delete(k)
			panic("in the loop")
		}
	})
	assert.False(t, d.paused())
	assert.NoError(t, d.Validate())
}

func TestReadersCanShareARehashingDict(t *testing.T) {
	d := filled(t, nil, 1024)
	d.Set(-1, -1)
	before := d.Stats()
	var readers sync.WaitGroup
	for range 3 {
		readers.Go(func() {
			for k := range d.Keys() {
				assert.True(t, d.Contains(k))
				d.Random(nil)
				d.Scan(uint64(k), func(int, int) {})
			}
			assert.Len(t, testkit.Pairs(d.Clone().Sample(nil, 9)), 9)
		})
	}
	readers.Wait()
	assert.Equal(t, before, d.Stats())
	testkit.ShortDump(t, d.Dump)
	testkit.ShortDump(t, filled(t, func(int) uint64 { return 0 }, 3000).Dump)
}

func TestLookupsAndLoopsDoNotAllocate(t *testing.T) {
	var d Dict[string, int]
	for i := range 100 {
		d.Set(strings.Repeat("k", i), i)
	}
	d.Rehash(math.MaxInt)
	r := testkit.Rand()
	testkit.NoAllocs(t, func() {
		for k, v := range d.All() {
			d.Get(k)
			d.Set(k, v)
			d.Update(k, func(old int, _ bool) (int, Action) { return old + v, Store })
		}
		for range d.Sample(r, 5) {
			d.Peek("absent")
		}
		d.Scan(0, func(string, int) {})
	})
}

func TestValidateNoticesDamage(t *testing.T) {
	for name, damage := range map[string]func(*Dict[int, int]){
		"key":    func(d *Dict[int, int]) { d.at(1).key = 99 },
		"hash":   func(d *Dict[int, int]) { d.at(1).hash++ },
		"filter": func(d *Dict[int, int]) { d.old.pages[0][0].filters[0] = 0 },
		"count":  func(d *Dict[int, int]) { d.old.used++ },
		"index":  func(d *Dict[int, int]) { d.rehashIndex = 1 },
		"array":  func(d *Dict[int, int]) { d.entries.Push(entry[int, int]{}) },
	} {
		d := filled(t, identity, 4)
		damage(d)
		assert.Error(t, d.Validate(), name)
	}
}

func TestUpdateSurvivesALoopEndingInsideIt(t *testing.T) {
	d := filled(t, nil, 100)
	next, stop := iter.Pull2(d.All())
	next()
	for k := 1; k < 100; k++ {
		d.Delete(k)
	}
	d.Update(0, func(int, bool) (int, Action) { stop(); return 42, Store })
	assert.Equal(t, map[int]int{0: 42}, maps.Collect(d.All()))
}
