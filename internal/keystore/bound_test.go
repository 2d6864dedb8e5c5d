package keystore

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/expiry"
)

func fill(s *Store, prefix string, keys int) {
	for i := range keys {
		put(s, prefix+strconv.Itoa(i), "v", expiry.Never)
	}
}

// write is put after making room, as the keyspace does it.
func write(t *testing.T, s *Store, key string) {
	t.Helper()
	var slot Slot
	require.True(t, s.LockToWrite(&slot, key))
	defer slot.Unlock()
	slot.Put(text(key, "v"), expiry.Never)
}

func TestWriterLeavesTheSurplusOfALoweredBoundAlone(t *testing.T) {
	const keys, writes = 5000, 10
	s := newStore(0, eviction.AllKeysLRU)
	fill(s, "old", keys)
	s.announce(Bound{100 * smallCost, s.bound.Load().Rule})
	for i := range writes {
		write(t, s, "new"+strconv.Itoa(i))
	}
	assert.EqualValues(t, writes-1, s.Evictions(), "each makes room for the one before")

	require.True(t, s.shedSome())
	assert.Less(t, s.Evictions(), uint64(keys/20))
	s.shedSurplus()
	assert.Equal(t, 100, s.Len())
	require.NoError(t, s.Validate())
}

func TestSurplusThatCannotBeEvictedRefusesWritesAtOnce(t *testing.T) {
	s := newStore(0, eviction.NoEviction)
	fill(s, "old", 100)
	s.announce(Bound{smallCost, s.bound.Load().Rule})
	assert.False(t, s.LockToWrite(new(Slot), "new"))
}

func TestWriterDuringAMergeMergesAndEvictsOnlyItsOwnShare(t *testing.T) {
	const keys, writes = 5000, 10
	s := newStore(keys*smallCost, eviction.AllKeysLRU)
	fill(s, "old", keys)
	batch := s.NewBatch()
	for i := range keys {
		batch.Add(text("loaded"+strconv.Itoa(i), "v"), expiry.Never, 0, 0)
	}
	require.True(t, s.Merge(batch, func(all Group) {
		all.Unlock()
		for i := range writes {
			write(t, s, "new"+strconv.Itoa(i))
		}
		merged := 0
		for i := range s.shards {
			s.shards[i].lock()
			if s.shards[i].incoming == nil {
				merged++
			}
			s.shards[i].mu.Unlock()
		}
		assert.Less(t, merged, writes)
		assert.EqualValues(t, writes-1, s.Evictions())
	}))
	assert.Equal(t, keys, s.Len())
	require.NoError(t, s.Validate())
}

func TestWriterIsNotRefusedBecauseWhatCanGoIsYetToBeMerged(t *testing.T) {
	const limit = 100 * smallCost
	s := newStore(limit, eviction.VolatileLRU)
	put(s, "volatile", strings.Repeat("v", limit/2), 1e6)
	batch := s.NewBatch()
	for i := range 60 {
		batch.Add(text("loaded"+strconv.Itoa(i), "v"), expiry.Never, 0, 0)
	}
	require.True(t, s.Merge(batch, func(all Group) {
		all.Unlock()
		for i := 0; s.Evictions() == 0; i++ {
			if key := "new" + strconv.Itoa(i); s.ShardOf(key) != s.ShardOf("volatile") {
				write(t, s, key)
			}
		}
	}))
	assert.Empty(t, get(s, "volatile"))
	require.NoError(t, s.Validate())
}
