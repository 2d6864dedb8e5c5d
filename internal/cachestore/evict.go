package cachestore

import (
	"github.com/redisds/redisds/internal/eviction"
)

// A victim is an entry that may be evicted, and its rank in the eviction order.
type victim[K comparable, V any] struct {
	entry *Entry[K, V] // nil for none
	shard *shard[K, V]
	rank  int64
}

const (
	// A shard with fewer than enoughToChoose candidates also samples other shards, until
	// enoughSeen of their entries have been examined.
	enoughToChoose, enoughSeen = 32, 16

	// One eviction in balanceEvery samples another shard in any case. That shrinks a
	// shard whose entries are used less than the others'.
	balanceEvery = 16
)

// evictable returns the amount that the policy may evict from sh, excluding the spared
// entry.
func (w *writer[K, V]) evictable(sh *shard[K, V], spared *Entry[K, V]) amount {
	rule := w.store.rule
	a := amount{rule.Evictable(sh.held.entries, sh.volatile.entries), rule.Evictable(sh.held.cost, sh.volatile.cost)}
	if sh == w.home && spared != nil && rule.MayEvict(spared.Deadline()) {
		return a.minus(spared.amount())
	}
	return a
}

// pinned returns the amount that the policy may not evict. The caller must hold every
// lock.
func (w *writer[K, V]) pinned(spared *Entry[K, V]) amount {
	a := w.store.ledger.used()
	for i := range w.store.shards {
		a = a.minus(w.evictable(&w.store.shards[i], spared))
	}
	return a
}

// exchange evicts victims until the ledger accepts growth, and reports whether it
// succeeded. At first the victims are only unlinked, and a reader that misses one waits
// for the lock. If enough room cannot be made, or a delete makes room in the meantime,
// they are put back and no reader notices.
func (w *writer[K, V]) exchange(growth amount, spared *Entry[K, V]) bool {
	ledger := &w.store.ledger
	if w.admitting && w.store.rule.OnlyVolatile && w.store.rule.Order != eviction.NoOrder {
		if w.holdAll(); !growth.within(ledger.limit().minus(w.pinned(spared))) {
			return false
		}
	}
	victims, booked := make([]victim[K, V], 0, 4), false
	for !booked {
		v := w.choose(spared, len(victims) == 0)
		if v.entry == nil {
			if booked = ledger.add(growth); !booked {
				victims = w.putBack(victims, 0)
			}
			break
		}
		v.shard.unlink(v.entry)
		if victims = append(victims, v); ledger.add(growth) {
			victims, booked = w.putBack(victims, len(victims)-1), true
		} else {
			growth = growth.minus(v.entry.amount())
			booked = ledger.add(growth)
		}
	}
	for _, v := range victims {
		w.bury(v)
	}
	return booked
}

// putBack links victims[first:] into their shards again, and returns victims[:first].
func (w *writer[K, V]) putBack(victims []victim[K, V], first int) []victim[K, V] {
	for _, v := range victims[first:] {
		w.insert(v.shard, v.entry)
	}
	return victims[:first]
}

// bury makes the removal of an unlinked victim final.
func (w *writer[K, V]) bury(v victim[K, V]) {
	s, reason := w.store, w.reasonFor(v.entry, Evicted)
	if w.recordRemoval(v.shard, v.entry, reason); s.model == nil || reason == Expired {
		return
	}
	u := v.entry.usage()
	tally, _ := s.tallyFor(nil, v.shard.roll())
	v.shard.sampler.ghosts.Fit(s.Len() / len(s.shards))
	v.shard.sampler.ghosts.Bury(v.entry.hash, u, s.clock.ticks.Load(), s.model, tally)
	w.mustLearn = true
}

// choose returns the entry to evict next, if there is any in the store.
func (w *writer[K, V]) choose(spared *Entry[K, V], first bool) victim[K, V] {
	const expiryPatience = 2 // how many groups of each shard to search for an expired entry, at first
	best, wanted := w.nominee(w.home, spared, expiryPatience), 0
	switch {
	case w.evictable(w.home, spared).entries < enoughToChoose:
		wanted = enoughSeen
	case !first || w.home.roll()%balanceEvery == 0: // so that a large new entry does not empty its own shard
		wanted = 1
	}
	if best = w.askOthers(best, spared, wanted, expiryPatience); best.entry != nil || !w.admitting {
		return best
	}
	w.holdAll()
	return w.askOthers(w.nominee(w.home, spared, maxBuckets), spared, 1, maxBuckets)
}

// askOthers returns the best victim among best and the nominees of other shards. It asks
// shards until they have examined wanted entries, and skips any shard that is locked.
func (w *writer[K, V]) askOthers(best victim[K, V], spared *Entry[K, V], wanted, patience int) victim[K, V] {
	if wanted == 0 {
		return best
	}
	shards := w.store.shards
	for i, start := 0, int(w.home.roll()%maxShards); i < len(shards) && wanted > 0 && best.rank != eviction.ExpiredRank; i++ {
		sh := &shards[(start+i)&(len(shards)-1)]
		if sh == w.home || !sh.occupied.Load() || !w.tryHold(sh) {
			continue
		}
		other := w.nominee(sh, spared, patience)
		if other.entry == nil {
			continue
		}
		wanted -= int(min(w.evictable(sh, spared).entries, eviction.DefaultSamples))
		if best.entry == nil || other.rank < best.rank || other.rank == best.rank && sh.held.entries > best.shard.held.entries {
			best, other = other, best
		}
		if other.entry != nil {
			other.shard.sampler.pool.Offer(other.entry.hash, other.rank)
		}
	}
	return best
}
