package cachestore

import (
	"github.com/redisds/redisds/internal/adaptive"
	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/expiry"
)

// A ranker ranks the entries of one shard at one moment.
type ranker[K comparable, V any] struct {
	store  *Store[K, V]
	shard  *shard[K, V]
	spared *Entry[K, V]
	now    eviction.Moment
	tally  *adaptive.Tally // if not nil, the samples are counted in it
}

// sample offers the pool at least n entries that may be evicted. The shard must have at
// least one such entry.
func (r *ranker[K, V]) sample(n int) {
	sh := r.shard
	for n > 0 {
		if 4*sh.volatile.entries < sh.held.entries && r.store.rule.OnlyVolatile {
			n -= r.sampleVolatileGroup()
		} else {
			n -= r.sampleChains(n)
		}
	}
}

// sampleChains offers the next few chains, and returns how many entries it offered. It
// first reads the first two entries of each chain in tight loops, so that the processor
// fetches them in parallel.
func (r *ranker[K, V]) sampleChains(wanted int) (offered int) {
	var heads [batchSamples]*Entry[K, V]
	sh, n := r.shard, 0
	cursor, t := sh.sampler.cursor, sh.table.Load()
	chains := min(wanted-wanted/3, len(heads)) // each has about one and a half entries
	for tries := 0; n < chains && tries < 2*len(heads); tries++ {
		if sh.moved > 0 {
			t = sh.tableFor(cursor)
		}
		head := t.buckets[t.indexOf(cursor)].Load()
		heads[n], cursor = head, cursor+1
		if head != nil {
			n++
		}
	}
	sh.sampler.cursor = cursor
	for _, e := range heads[:n] {
		sh.sampler.fetched += e.hash
	}
	for _, e := range heads[:n] {
		if next := e.next.Load(); next != nil {
			e = next
		}
		sh.sampler.fetched += e.hash
	}
	for _, e := range heads[:n] {
		offered += r.offerChain(e)
	}
	return offered
}

// sampleVolatileGroup offers the next group that may have deadlines, which the index
// finds however rare they are. It returns how many entries it offered.
func (r *ranker[K, V]) sampleVolatileGroup() (offered int) {
	cursor := &r.shard.sampler.cursor
	for t := r.shard.table.Load(); t != nil; t = t.next.Load() {
		if group, ok := t.deadlines.Next(int(*cursor/groupBuckets)+1, expiry.Never-1); ok {
			*cursor = uint32(group * groupBuckets)
			for buckets := t.group(group); len(buckets) > 0; buckets = buckets[1:] {
				offered += r.offerChain(buckets[0].Load())
			}
			t.review(group, 0, nil)
		}
	}
	return offered
}

func (r *ranker[K, V]) offerChain(head *Entry[K, V]) (offered int) {
	for e := head; e != nil; e = e.next.Load() {
		if r.mayGo(e) {
			u := r.usageOf(e)
			if r.tally != nil {
				r.tally.Resident(u, r.now.Ticks)
			}
			r.shard.sampler.pool.Offer(e.hash, r.rank(e, u))
			offered++
		}
	}
	return offered
}

// named returns the entry with the given hash, if one is present and may be evicted.
func (r *ranker[K, V]) named(hash uint32) (v victim[K, V]) {
	for e := r.shard.bucket(hash).Load(); e != nil; e = e.next.Load() {
		if e.hash == hash && r.mayGo(e) {
			if rank := r.rank(e, r.usageOf(e)); v.entry == nil || rank < v.rank {
				v = victim[K, V]{e, r.shard, rank}
			}
		}
	}
	return v
}

func (r *ranker[K, V]) mayGo(e *Entry[K, V]) bool {
	return e != r.spared && r.store.rule.MayEvict(e.Deadline())
}

// usageOf returns the usage of e, and updates r.now. A reader may have used e since the
// clock was read, and a tick later than r.now would look like the oldest of all.
func (r *ranker[K, V]) usageOf(e *Entry[K, V]) eviction.Usage {
	u := e.usage()
	if ticks := r.store.clock.ticks.Load(); ticks != r.now.Ticks {
		r.now = eviction.At(ticks)
	}
	return u
}

func (r *ranker[K, V]) rank(e *Entry[K, V], u eviction.Usage) int64 {
	s := r.store
	if s.model == nil {
		return s.rule.Rank(u, e.Deadline(), r.now)
	}
	room := float32(1)
	if s.ledger.costed { // under two limits, an entry holds its share of each
		room = float32(max(e.Cost(), 1)) + float32(s.ledger.cost.limit)/float32(s.ledger.entries.limit)
	}
	return s.model.Rank(u, r.now.Ticks, room)
}
