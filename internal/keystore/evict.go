package keystore

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/eviction"
)

// An evictor is the state of eviction. A goroutine that holds its lock never waits for a
// shard.
type evictor struct {
	mu        sync.Mutex
	pool      eviction.Pool[candidate]
	nextShard int // the next shard to sample

	surplus atomic.Int64 // see allowSurplus; it changes only under mu

	// stuck is true from a Reclaim that fails until one succeeds. During that time,
	// lastingGrowth counts the cost added to keys that have no deadline.
	stuck         atomic.Bool
	lastingGrowth atomic.Int64
}

// A candidate identifies an entry by its hash, so that it keeps no memory alive.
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

// reclaimHolding is the second attempt of a writer whose Reclaim failed, and which has
// since locked some shards. It reports whether the write may proceed.
//
// The write may also proceed if the keys that should be evicted are in busy shards. The
// next write then evicts what this one adds, so the excess cannot grow. If this write
// adds a key that may not be evicted, further writes are refused until the busy shards
// are free.
func (s *Store) reclaimHolding(held []int) bool {
	if s.reclaim(held) {
		return true
	}
	pilesUp := s.bound.Load().OnlyVolatile && s.evictor.lastingGrowth.Load() > 0
	return !s.hopeless() && (!pilesUp || s.reclaimUnmerged(held))
}

// reclaimUnmerged is the last resort of a writer that would be refused. Eviction skips the
// shards that have yet to merge a batch, so it merges the free ones until there is room.
func (s *Store) reclaimUnmerged(held []int) bool {
	for i := range s.shards {
		if s.shards[i].tryMerge() && s.reclaim(held) {
			return true
		}
	}
	return s.reclaim(held) // others may have merged some meanwhile
}

// borrow is like tryLockMerged, but succeeds at once if the caller already holds the
// shard. Such a shard keeps the epoch of its group.
func (sh *shard) borrow(held []int) bool {
	return slices.Contains(held, sh.index) || sh.tryLockMerged()
}

// giveBack undoes a successful borrow.
func (sh *shard) giveBack(held []int) {
	if !slices.Contains(held, sh.index) {
		sh.mu.Unlock()
	}
}

// evictOne removes the best candidate, and reports whether there was one. If a sampled
// shard has expired entries, it removes those instead, even under NoEviction.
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

// evict removes c and reports whether it did. It does not if the shard is busy, or if the
// entry has been removed, used or made ineligible since it was sampled. It also returns
// true if a delete has made enough room in the meantime.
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
					if ev.pool.Wants(rank) { // hashing reads the key, which is probably a cache miss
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

// sample ranks random entries that may be evicted, or all of them if there are few. It
// returns how many it ranked.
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
