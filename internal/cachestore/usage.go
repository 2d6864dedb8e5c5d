package cachestore

import (
	"math"

	"github.com/redisds/redisds/internal/adaptive"
	"github.com/redisds/redisds/internal/eviction"
)

// roughness says which uses a large store does not record. Writing to an entry evicts it
// from every other processor's cache, and updating a tally is a write too. So a large
// store records uses only approximately.
type roughness struct {
	ticks      uint32 // a use within this many ticks of the previous one is not recorded
	tallyBelow uint32 // a use is tallied if its random number is below this
}

// A large store tallies one event in tallyEvery. In a small store, readers share one
// tally, and those on crowded stripes tally one event in crowdedTallyEvery.
const tallyEvery, crowdedTallyEvery = 8, 64

func roughnessOf(rule eviction.Rule, isAdaptive bool) roughness {
	switch {
	case isAdaptive:
		return roughness{ticks: adaptive.BurstTicks, tallyBelow: math.MaxUint32/tallyEvery + 1}
	case rule.Order == eviction.ByFrequency: // its stamps are coarse already
		return roughness{}
	}
	return roughness{ticks: eviction.TicksPerLap / 4}
}

// unremarkable reports whether touch would surely do nothing.
func (s *Store[K, V]) unremarkable(u eviction.Usage, random uint32) bool {
	return u.Age(s.clock.ticks.Load()) < s.rough.ticks && random >= s.rough.tallyBelow && s.clock.large.Load()
}

// touch records a use of e. A nil stripe stands for the caller's own.
func (s *Store[K, V]) touch(e *Entry[K, V], st *stripe, random uint32) {
	old := e.usage() // before the clock, so that it cannot be from the future
	ticks := s.clock.ticks.Load()
	var u eviction.Usage
	switch {
	case s.unremarkable(old, random):
		return
	case s.model == nil:
		u = s.rule.Used(old, eviction.At(ticks), random)
	default:
		if tally, weight := s.tallyFor(st, random); tally != nil {
			tally.Hit(old, ticks, weight)
		}
		if s.clock.large.Load() && adaptive.Unremarkable(old, ticks) {
			return
		}
		u = adaptive.Used(old, ticks)
	}
	if u != old {
		e.setUsage(u)
	}
}

// tallyFor returns the tally in which to count an event, and how many events it
// represents. The tally is nil if this event is not to be counted.
func (s *Store[K, V]) tallyFor(st *stripe, random uint32) (tally *adaptive.Tally, weight uint32) {
	switch {
	case s.clock.large.Load():
		weight = tallyEvery
	case st != nil && st.crowding.Load() >= crowded:
		st, weight = &s.stripes.all[0], crowdedTallyEvery
	default:
		st, weight = &s.stripes.all[0], 1
	}
	if !oneIn(uint64(weight), random) {
		return nil, 0
	}
	if st == nil {
		st = s.stripes.mine()
	}
	return st.tally(), weight
}

func oneIn(n uint64, random uint32) bool { return uint64(random)*n>>32 == 0 }

// firstUsage returns the usage of a key that has just come into its shard.
func (s *Store[K, V]) firstUsage(sh *shard[K, V], hash uint32) eviction.Usage {
	ticks := s.noteInsert()
	if s.model != nil {
		sh.needSampler()
		sh.sampler.noteInsert(hash)
		if u, returned := sh.sampler.ghosts.Revive(hash, ticks); returned {
			if tally, weight := s.tallyFor(nil, sh.roll()); tally != nil {
				tally.Hit(u, ticks, weight)
			}
			return adaptive.Used(u, ticks)
		}
	}
	return s.rule.First(eviction.At(ticks))
}
