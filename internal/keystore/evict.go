package keystore

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/eviction"
)

// An evictor is the state of eviction. Its holder never waits for a shard.
type evictor struct {
	mu        sync.Mutex
	pool      eviction.Pool[candidate]
	nextShard int // to sample

	surplus atomic.Int64 // see allowSurplus; it changes only under mu

	// It is stuck from a Reclaim that fails until one succeeds. Meanwhile lastingGrowth
	// counts the cost that keys with no deadline gain.
	stuck         atomic.Bool
	lastingGrowth atomic.Int64
}

// A candidate names an entry by its hash, which keeps no memory alive.
type candidate uint64

// Reclaim evicts from the shards that are not busy until the cost is within the bound, and
// reports whether it is. The caller must hold no lock.
func (s *Store) Reclaim() bool {
	if limit := s.bound.Load().Limit; limit == 0 {
		return true
	}
	return s.reclaim(nil)
}

// reclaim also evicts from held, the shards that the caller has locked.
func (s *Store) reclaim(held []int) bool {
	ev := &s.evictor
	if !s.within() {
		for _, i := range held {
			s.shards[i].mergeRest() // which is too slow to do under the evictor's lock
		}
		ev.mu.Lock()
		room := s.evictUntilWithin(held)
		if !room && !ev.stuck.Load() {
			ev.lastingGrowth.Store(0)
			ev.stuck.Store(true)
		}
		if ev.mu.Unlock(); !room {
			return false
		}
	}
	if ev.stuck.Load() {
		ev.stuck.Store(false)
	}
	return true
}

// evictUntilWithin needs the evictor's lock, and reports whether it succeeded.
func (s *Store) evictUntilWithin(held []int) bool {
	for !s.within() && s.evictOne(s.bound.Load().Rule, held) {
		continue
	}
	return s.within()
}

func (s *Store) pinned() int64 { return max(s.bound.Load().pinned(s.totals()), 0) }

// hopeless reports whether evicting all that may be evicted would not be enough.
func (s *Store) hopeless() bool { return !s.within() && s.pinned() > s.Limit() }

// reclaimHolding is the second try of a writer whose Reclaim has failed, and who has since
// locked some shards. It reports whether the write may go ahead.
//
// It may if the keys that should make way lie in busy shards. The next write then evicts
// what this one adds, so the excess cannot pile up. If that is a key which may not be
// evicted, writes are refused until the busy shards are free.
func (s *Store) reclaimHolding(held []int) bool {
	if s.reclaim(held) {
		return true
	}
	pilesUp := s.bound.Load().OnlyVolatile && s.evictor.lastingGrowth.Load() > 0
	return !pilesUp && !s.hopeless()
}

// borrow is tryLockMerged for an evictor that may hold the shard already. A held shard stays
// in its epoch, which is that of its group.
func (sh *shard) borrow(held []int) bool {
	return slices.Contains(held, sh.index) || sh.tryLockMerged()
}

// giveBack follows a borrow that succeeded.
func (sh *shard) giveBack(held []int) {
	if !slices.Contains(held, sh.index) {
		sh.mu.Unlock()
	}
}

// evictOne removes the best candidate, and reports whether there was one. What has
// expired in the shards that it samples goes first, even under NoEviction.
func (s *Store) evictOne(rule eviction.Rule, held []int) bool {
	pool := &s.evictor.pool
	for {
		offered, expired := s.fillPool(rule, held)
		if expired || !offered {
			return expired
		}
		for c, rank, ok := pool.Take(); ok; c, rank, ok = pool.Take() {
			if s.evict(c, rank, rule, held) {
				return true
			}
		}
	}
}

// evict removes c unless its shard is busy, or it has been removed, used or otherwise saved
// since it was sampled. It also succeeds if a delete has made the room meanwhile.
func (s *Store) evict(c candidate, rank int64, rule eviction.Rule, held []int) bool {
	sh := s.shardFor(uint64(c))
	if !sh.borrow(held) {
		return false
	}
	defer sh.giveBack(held)
	if s.within() {
		return true
	}
	now := sh.moment(rule)
	e := sh.entries.KeyFunc(uint64(c), func(e *entry) bool {
		return rule.MayEvict(sh.deadline(e)) && rule.Rank(e.usage(), sh.deadline(e), now) <= rank
	})
	if e != nil {
		sh.evict(e)
	}
	return e != nil
}

// fillPool offers the pool a few entries, from each shard in turn. It stops at a shard that
// has expired entries to remove.
func (s *Store) fillPool(rule eviction.Rule, held []int) (offered, expired bool) {
	ev, now, wanted := &s.evictor, s.now(), rule.Samples
	for i := 0; i < len(s.shards) && wanted > 0; i++ {
		if sh := &s.shards[ev.nextShard]; sh.borrow(held) {
			if expired = sh.expireGroup(now); !expired {
				wanted -= sh.sample(rule, func(e entry, rank int64) {
					if ev.pool.Wants(rank) { // hashing reads the key, which is elsewhere
						ev.pool.Offer(candidate(sh.hash(&e)), rank)
					}
				})
			}
			if sh.giveBack(held); expired {
				break
			}
		}
		ev.nextShard = (ev.nextShard + 1) % len(s.shards)
	}
	return wanted < rule.Samples, expired
}

// sample ranks random entries that may be evicted, or all if there are few, and returns
// how many.
func (sh *shard) sample(rule eviction.Rule, visit func(e entry, rank int64)) int {
	if rule.Order == eviction.NoOrder {
		return 0
	}
	n, now := sh.len(), sh.moment(rule)
	if rule.OnlyVolatile {
		n = int(sh.volatile.Len())
	}
	rank := func(e entry) {
		var deadline int64
		if rule.Order == eviction.ByDeadline {
			deadline = sh.deadline(&e)
		}
		visit(e, rule.Rank(e.usage(), deadline, now))
	}
	switch few := n <= rule.Samples || n <= eviction.PoolSize && rule.Samples > 1; {
	case few && rule.OnlyVolatile:
		for i := range uint32(n) {
			rank(*sh.volatileEntry(i))
		}
	case few:
		for e := range sh.entries.Keys() {
			rank(e)
		}
	default:
		for range rule.Samples {
			rank(sh.pick(rule.OnlyVolatile))
		}
		return rule.Samples
	}
	return n
}

// pick returns a random entry, of which there must be one.
func (sh *shard) pick(onlyVolatile bool) entry {
	if onlyVolatile {
		return *sh.volatileEntry(rand.Uint32N(sh.volatile.Len()))
	}
	e, _, _ := sh.entries.Random(nil)
	return e
}
