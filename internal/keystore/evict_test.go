package keystore

import (
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/expiry"
)

func TestClockTicksEvenlyWithAnyNumberOfShards(t *testing.T) {
	const keys, parts = 10_000, 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, processors := range []int{1, 64} {
		runtime.GOMAXPROCS(processors)
		s := newStore(0, eviction.AllKeysLRU)
		for i := range keys {
			put(s, strconv.Itoa(i), "v", expiry.Never)
		}
		for part := range parts {
			before := s.ticks.Load()
			for i := range keys / parts {
				with(s, strconv.Itoa(i*parts+part), (*Slot).Touch)
			}
			assert.InEpsilon(t, eviction.TicksPerLap/parts, s.ticks.Load()-before, 0.9, "%d shards", s.Shards())
		}
	}
}

// failToReclaim is what a writer meets who comes while a transaction has every shard.
func failToReclaim(t *testing.T, s *Store) {
	t.Helper()
	all := s.LockAll()
	defer all.Unlock()
	require.False(t, s.Reclaim())
}

func TestWriterThatHadToWaitStillEvictsByThePolicy(t *testing.T) {
	const keys, soonest = 1000, 100
	for name, lock := range map[string]func(*Store) Group{
		"one shard":   func(s *Store) Group { g, _ := s.LockKeys([]string{"k"}, nil); return g },
		"every shard": (*Store).LockAll,
	} {
		s := newStore(0, eviction.VolatileTTL)
		for i := range keys {
			put(s, strconv.Itoa(i), "v", int64(1e6+i))
		}
		s.bound.Store(&Bound{s.Cost() / keys * (keys - soonest), eviction.Policy(eviction.VolatileTTL).Rule(keys)})
		failToReclaim(t, s)
		group := lock(s)
		assert.True(t, group.Reclaim(), name)
		group.Unlock()
		for i := range keys {
			require.Equal(t, i >= soonest, get(s, strconv.Itoa(i)) != "", "%s: key %d", name, i)
		}
		require.NoError(t, s.Validate())
	}
}

func TestWriterThatHadToWaitIsNotRefusedWhileAFreeShardCanMakeRoom(t *testing.T) {
	const limit = 1000
	s := newStore(limit, eviction.VolatileLRU)
	put(s, "volatile", strings.Repeat("v", limit), 1e6)
	failToReclaim(t, s)
	key := "k"
	for s.ShardOf(key) == s.ShardOf("volatile") {
		key += "k"
	}
	put(s, key, "written meanwhile", expiry.Never)

	group, _ := s.LockKeys([]string{key}, nil)
	assert.True(t, group.Reclaim())
	group.Unlock()
	assert.Empty(t, get(s, "volatile"))
}

func TestWriteUnderWayInABusyShardGetsNoOtherRefused(t *testing.T) {
	const limit = 1000
	s := newStore(limit, eviction.VolatileLRU)
	put(s, "lasting", "v", expiry.Never)
	put(s, "busy", strings.Repeat("v", limit), 1e6)
	with(s, "busy", func(*Slot) {
		s.volatileCost.Add(smallCost) // the first step of add
		require.False(t, s.Reclaim())
		s.cost.Add(smallCost)
		assert.True(t, s.reclaimHolding(nil))
	})
}
