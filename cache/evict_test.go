package cache

import (
	"maps"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

// survivors counts the keys from first up to end that are present.
func survivors(c *Cache[int, int], first, end int) (n int) {
	for k := first; k < end; k++ {
		if _, ok := c.Peek(k); ok {
			n++
		}
	}
	return n
}

func use(c *Cache[int, int], first, end int) {
	for k := first; k < end; k++ {
		c.Get(k)
	}
}

func TestBoundIsForTheWholeCache(t *testing.T) {
	for _, n := range []int{1, 100, 10_000} {
		c := newCache(t, intOptions{MaxEntries: n})
		fill(t, c, 0, n)
		assert.Equal(t, n, survivors(c, 0, n))
		fill(t, c, n, 2*n)
		assert.Equal(t, n, c.Len())
	}
}

func TestEntryAsLargeAsTheBoundFitsAndALargerOneEvictsNothing(t *testing.T) {
	c := newCache(t, intOptions{MaxCost: 5050, Cost: valueIsCost})
	fill(t, c, 1, 101)
	require.ErrorIs(t, c.Set(1, 5051), ErrTooLarge)
	assert.Equal(t, Stats{Cost: 5050}, c.Stats())
	require.NoError(t, c.Set(1, 5050))
	assert.Equal(t, map[int]int{1: 5050}, maps.Collect(c.All()))
}

func TestSmallCacheIsAnExactLRU(t *testing.T) {
	c, r := newCache(t, intOptions{MaxEntries: 8}), testkit.Rand()
	var recent []int
	for range 2000 {
		k := r.IntN(14)
		if _, hit := c.Get(k); !hit {
			fill(t, c, k, k+1)
		}
		recent = append(slices.DeleteFunc(recent, func(other int) bool { return other == k }), k)
		recent = recent[max(len(recent)-8, 0):]
		require.Equal(t, slices.Sorted(slices.Values(recent)), slices.Sorted(maps.Keys(maps.Collect(c.All()))))
	}
}

func TestLRUWorksWhileTheClockStandsStill(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCache(t, intOptions{MaxEntries: 10_000})
		fill(t, c, 0, 10_000)
		use(c, 0, 5000)
		fill(t, c, 10_000, 12_500)
		assert.Greater(t, survivors(c, 0, 5000), 4950)
	})
}

func TestLFUKeepsTheHotSetThroughAScanAndLetsItGoWhenItCools(t *testing.T) {
	c := newCache(t, intOptions{MaxEntries: 1000, Policy: AllKeysLFU})
	fill(t, c, 0, 500)
	for range 50 {
		use(c, 0, 500)
	}
	fill(t, c, 1000, 6000)
	assert.Greater(t, survivors(c, 0, 500), 480)

	for range 400 {
		for k := 10_000; k < 10_900; k++ {
			if _, hit := c.Get(k); !hit {
				fill(t, c, k, k+1)
			}
		}
	}
	assert.Greater(t, survivors(c, 10_000, 10_900), 880)
}

func TestVolatileTTLEvictsTheSoonestToExpire(t *testing.T) {
	c := newCache(t, intOptions{MaxEntries: 1000, Policy: VolatileTTL})
	for _, k := range testkit.Rand().Perm(1000) {
		require.NoError(t, c.SetWithTTL(k, k, time.Duration(k+1)*time.Hour))
	}
	fill(t, c, 1000, 1250)
	assert.Greater(t, survivors(c, 500, 1000), 485)
}

func TestRandomEvictionIgnoresUse(t *testing.T) {
	c := newCache(t, intOptions{MaxEntries: 4000, Policy: AllKeysRandom})
	fill(t, c, 0, 4000)
	use(c, 0, 2000)
	fill(t, c, 4000, 6000)
	assert.InDelta(t, survivors(c, 0, 2000), survivors(c, 2000, 4000), 200)
}

func TestExpiredEntriesMakeRoomEvenWithoutEviction(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCache(t, intOptions{MaxEntries: 3, Policy: NoEviction, TTL: time.Millisecond})
		fill(t, c, 0, 3)
		require.ErrorIs(t, c.Set(3, 3), ErrFull)
		time.Sleep(time.Millisecond) // too soon for upkeep
		fill(t, c, 3, 6)
		assert.Equal(t, Stats{Expirations: 3, Cost: 3}, c.Stats())
	})
}
