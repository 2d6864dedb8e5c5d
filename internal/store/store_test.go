package store

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The cache's and the keyspace's tests cover what can be seen through them.

func newStore(limit int, policy Policy) *Store[int, int] {
	return New(Config[int, int]{MaxLen: limit, Now: func() int64 { return 1 }, Unit: time.Millisecond}, Bound{Limit: int64(limit), Policy: policy})
}

func put(t *testing.T, s *Store[int, int], key int) {
	t.Helper()
	slot := s.LockToAdmit(key, 1, 0)
	defer slot.Unlock()
	require.NoError(t, slot.Admit(1))
	slot.Put(0, 1, Never)
}

func TestUnusedEntryStaysOldestWhenTheClockWraps(t *testing.T) {
	for _, policy := range []Policy{AllKeysLRU, AllKeysLFU} {
		s := newStore(2, policy)
		put(t, s, 1)
		for range 1000 {
			s.Get(1)
		}
		// Go round until both clocks read as they did, skipping within each epoch.
		start := s.ticks.Load()
		for s.ticks.Load() < 1<<24 {
			s.ticks.Store(s.ticks.Load() | (epochTicks - 1))
			put(t, s, 2)
		}
		s.ticks.Add(start)
		put(t, s, 3)
		_, kept := s.Get(1)
		assert.False(t, kept, policy)
	}
}

// Redis's configuration file tabulates the counter for a log factor of 10.
func TestFrequencyGrowsLogarithmically(t *testing.T) {
	const keys = 20
	for hits, want := range map[int]float64{100: 10, 1000: 18, 100_000: 142} {
		s, sum := newStore(keys, AllKeysLFU), 0
		s.config.DecayPeriod = func() int64 { return 0 }
		for key := range keys {
			put(t, s, key)
			for range hits {
				s.Get(key)
			}
		}
		s.Visit(0, func(e *Entry[int, int]) { sum += int(s.Frequency(e)) })
		assert.InEpsilon(t, want, float64(sum)/keys, 0.2, "%d hits", hits)
	}
}

func TestValidateNoticesDamage(t *testing.T) {
	for name, damage := range map[string]func(*Slot[int, int]){
		"cost":     func(slot *Slot[int, int]) { slot.Entry.cost++ },
		"unlisted": func(slot *Slot[int, int]) { slot.Entry.deadline = 9 },
		"listed":   func(slot *Slot[int, int]) { slot.shard.volatile.Push(slot.Entry) },
		"earliest": func(slot *Slot[int, int]) { slot.SetDeadline(Never - 1); slot.Entry.deadline = 9 },
	} {
		s := newStore(2, AllKeysLRU)
		put(t, s, 1)
		slot := s.Lock(1)
		damage(&slot)
		slot.Unlock()
		assert.Error(t, s.Validate(), name)
	}
}

func TestUpkeepNoticesAClockThatJumped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var jump atomic.Int64
		now := func() int64 { return time.Now().UnixMilli() + jump.Load() }
		s := New(Config[int, int]{Now: now, Unit: time.Millisecond, MaxSleep: time.Minute}, Bound{})
		slot := s.Lock(1)
		slot.Put(0, 1, now()+time.Hour.Milliseconds())
		slot.Unlock()
		jump.Store(2 * time.Hour.Milliseconds())
		time.Sleep(time.Minute + time.Second)
		assert.Zero(t, s.Len())
	})
}
