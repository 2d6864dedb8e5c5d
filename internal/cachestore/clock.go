package cachestore

import (
	"sync/atomic"

	"github.com/redisds/redisds/internal/eviction"
)

// An accessClock is the clock that usages are measured by. It ticks about 128 times in a
// lap, which is as many accesses as there are entries. In a small store, every access
// therefore has its own tick.
type accessClock struct {
	ticks      atomic.Uint64
	large      atomic.Bool   // the store has so many entries that uses can be recorded approximately
	lastInsert atomic.Uint64 // the approximate tick at which a new key was last inserted
	lastTicker atomic.Pointer[stripe]
}

const (
	largeStore = 2048

	// A stripe whose crowding reaches crowded advances the clock seldom: at most once in
	// crowdedHits hits times the number of stripes.
	crowded, crowdedHits = 64, 128
)

// noteInsert brings the clock back to its full speed, and returns the tick.
func (s *Store[K, V]) noteInsert() uint64 {
	const slack = 4 // so that lastInsert is seldom written
	lastInsert := s.clock.lastInsert.Load()
	ticks := s.clock.ticks.Load()
	if ticks-lastInsert > slack {
		s.clock.lastInsert.Store(ticks)
	}
	if ticks-lastInsert >= eviction.TicksPerLap && s.clock.large.Load() {
		s.stripes.hurry()
	}
	return ticks
}

// accessesPerTick returns how many accesses make one tick. The number doubles with each
// lap in which a large store gets no new key. Nothing is evicted during such a period,
// and the longer it lasts, the less the exact order of the hits matters. With a slower
// clock, most hits need not write to their entry.
func (s *Store[K, V]) accessesPerTick() uint64 {
	const mostDoublings = 12
	accesses := uint64(max(s.Len()/eviction.TicksPerLap, 1))
	if !s.clock.large.Load() {
		return accesses
	}
	lastInsert := s.clock.lastInsert.Load()
	return accesses << min((s.clock.ticks.Load()-lastInsert)/eviction.TicksPerLap, mostDoublings)
}

// tick moves the clock, and reports whether that began an epoch. The caller must then
// call age.
func (s *Store[K, V]) tick() bool {
	if large := s.Len() >= largeStore; large != s.clock.large.Load() {
		s.clock.large.Store(large)
	}
	return s.clock.ticks.Add(1)%eviction.EpochTicks == 0
}

// tickForHits moves the clock, and decides when st will do so again.
//
// Every reader reads the clock, so frequent writes to it from several processors are
// slow. When stripes take turns at advancing it, they therefore do so less often. Writes
// to the store still advance the clock, so hits stay ordered relative to inserts, which
// is what eviction needs most.
func (s *Store[K, V]) tickForHits(st *stripe, hits uint64) {
	crowding := st.crowding.Load() - 1
	if s.clock.lastTicker.Swap(st) != st {
		crowding += 3
	}
	st.crowding.Store(min(max(crowding, 0), 2*crowded))

	gap := s.accessesPerTick()
	if crowding >= crowded {
		gap = max(gap, uint64(crowdedHits*len(s.stripes.all)))
	}
	st.nextTick.Store(hits + gap)
	if s.tick() {
		s.age()
	}
}

// age keeps the oldest entries from looking young when the clock wraps. It takes O(n)
// time once in 2^22 ticks, which is more than 30,000 accesses for each entry. It takes no
// lock, because an entry that it misses is still safe until the next call.
func (s *Store[K, V]) age() {
	for i := range s.shards {
		for e := range s.shards[i].all {
			u := e.usage()
			atomic.CompareAndSwapUint32(&e.used, uint32(u), uint32(s.rule.Aged(u, eviction.At(s.clock.ticks.Load()))))
		}
	}
}
