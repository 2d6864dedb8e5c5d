package keystore

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/redisds/redisds/internal/eviction"
)

// moment reads the clocks that a rule needs. LFU counts decay each minute, as in Redis.
func (s *Store) moment(rule eviction.Rule) eviction.Moment {
	const minute = 60_000
	now := eviction.Moment{Ticks: s.ticks.Load(), StampsPerDecay: 1}
	if rule.Order == eviction.ByFrequency {
		now.Stamp = s.now() / minute
	}
	return now
}

// moment is like Store.moment, but first ages the shard's usages if that is due, so that
// they can be compared with the result.
func (sh *shard) moment(rule eviction.Rule) eviction.Moment {
	now := sh.store.moment(rule)
	if now.Ticks-sh.agedAt >= eviction.EpochTicks {
		sh.age(rule, now)
	}
	return now
}

// age keeps the oldest entries from looking young when the clock wraps. It takes O(n) for
// each 2^22 ticks, which is more than 30,000 accesses for each entry.
func (t *table) age(rule eviction.Rule, now eviction.Moment) {
	epochs := (now.Ticks - t.agedAt) / eviction.EpochTicks
	for seen := range t.entries.Keys() {
		e := t.find(t.hash(&seen), seen.key())
		for i := range epochs {
			now.Ticks = t.agedAt + (i+1)*eviction.EpochTicks
			e.setUsage(rule.Aged(e.usage(), now))
		}
	}
	t.agedAt += epochs * eviction.EpochTicks
}

func (sh *shard) firstUsage() eviction.Usage {
	rule := sh.store.bound.Load().Rule
	return rule.First(sh.moment(rule))
}

// countAccess advances the clock about TicksPerLap times for every n accesses, where n is
// the number of keys. If each shard simply counted its accesses, all shards would tick at
// about the same time, with long gaps in between. So each shard keeps a phase, an angle
// that starts at a different value in each shard. Every access adds the golden ratio of a
// turn, and the clock ticks when the phase falls in a small arc.
func (sh *shard) countAccess() {
	const circle, goldenStep = 1 << 32, 0x9e3779b9
	sh.phase += goldenStep
	if keys := uint64(sh.len() * len(sh.store.shards)); uint64(sh.phase)*keys < eviction.TicksPerLap*circle {
		sh.store.ticks.Add(1)
	}
}

// Touch counts a use of the key.
func (slot *Slot) Touch() {
	e, sh := slot.entry(), slot.shard
	rule, ticks := &sh.store.bound.Load().Rule, sh.store.ticks.Load()
	if rule.Order != eviction.ByFrequency && ticks-sh.agedAt < eviction.EpochTicks { // the usual case, inlined
		e.setUsage(eviction.Tick(ticks))
	} else {
		now := sh.moment(*rule)
		e.setUsage(rule.Used(e.usage(), now, rand.Uint32()))
	}
	e.lastUsed = seconds(slot.now)
	sh.countAccess()
}

// Frequency returns the LFU count of the key, or 0 under another policy.
func (slot *Slot) Frequency() uint8 { return slot.shard.store.frequency(slot.entry()) }

func (s *Store) frequency(e *entry) uint8 {
	if rule := s.bound.Load().Rule; rule.Order == eviction.ByFrequency {
		return s.moment(rule).Count(e.usage())
	}
	return 0
}

// SetFrequency sets the LFU count of the key, if the policy keeps one and count is not 0.
func (slot *Slot) SetFrequency(count uint8) { slot.shard.store.setFrequency(slot.entry(), count) }

func (s *Store) setFrequency(e *entry, count uint8) {
	if rule := s.bound.Load().Rule; count > 0 && rule.Order == eviction.ByFrequency {
		e.setUsage(s.moment(rule).WithCount(count))
	}
}

// Idle returns the time since the key was last used, in whole seconds.
func (slot *Slot) Idle() time.Duration { return slot.entry().idle(slot.now) }

// SetIdle sets what Idle returns. It does not change the order of eviction.
func (slot *Slot) SetIdle(idle time.Duration) { slot.entry().setIdle(idle, slot.now) }

func (e *entry) setIdle(idle time.Duration, now int64) {
	e.lastUsed = seconds(now) - uint32(min(max(idle/time.Second, 0), math.MaxInt32))
}

func (e *entry) idle(now int64) time.Duration {
	const clockWentBack = 3 << 30 // about a century
	if idle := seconds(now) - e.lastUsed; idle < clockWentBack {
		return time.Duration(idle) * time.Second
	}
	return 0
}
