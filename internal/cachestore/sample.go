package cachestore

import (
	"github.com/redisds/redisds/internal/adaptive"
	"github.com/redisds/redisds/internal/eviction"
)

// A sampler is the state that a shard keeps from one eviction to the next. It identifies
// entries by their hashes, and so keeps no removed value alive.
type sampler struct {
	// Samples come from the buckets that follow cursor. Hashing makes their entries
	// effectively random, the entries can be fetched in parallel, and every bucket is
	// sampled in turn.
	cursor  uint32
	credit  int    // samples taken in advance
	fetched uint32 // a meaningless sum, so that the compiler keeps the reads that fetch samples early
	pool    eviction.Pool[uint32]

	// Under Adaptive, each new entry is examined once soon after its insert, so that keys
	// that are used only once can be evicted without waiting to be sampled.
	inserts uint32
	recent  [8]uint32
	ghosts  adaptive.Ghosts

	_ cacheLinePad
}

func (sh *shard[K, V]) needSampler() {
	if sh.sampler == nil {
		sh.sampler = new(sampler)
	}
}

// plan returns how many samples to take now, so that each eviction has its share.
func (s *sampler) plan(each int, choices int64) int {
	switch {
	case each == 1:
		return 1
	case choices <= eviction.PoolSize: // so few that the choice can be exact
		return int(choices)
	case choices < 3*batchSamples || each >= batchSamples:
		return each
	}
	if s.credit -= each; s.credit >= 0 {
		return 0
	}
	s.credit += batchSamples
	return batchSamples
}

func (s *sampler) noteInsert(hash uint32) {
	*s.oldestRecent() = hash
	s.inserts++
}

func (s *sampler) oldestRecent() *uint32 { return &s.recent[s.inserts%uint32(len(s.recent))] }

// A large shard takes the samples of several evictions at once, as the processor can
// fetch this many entries in not much more time than five.
const batchSamples = 32

// nominee returns the entry that sh would evict, if it has any. An expired entry is the
// best choice, and the only choice under NoEviction. patience limits the search for one.
func (w *writer[K, V]) nominee(sh *shard[K, V], spared *Entry[K, V], patience int) victim[K, V] {
	sh.needSampler()
	if e := w.findExpired(sh, spared, patience); e != nil {
		return victim[K, V]{e, sh, eviction.ExpiredRank}
	}
	s, choices := w.store, w.evictable(sh, spared).entries
	if choices == 0 {
		return victim[K, V]{}
	}
	r := ranker[K, V]{store: s, shard: sh, spared: spared, now: eviction.At(s.clock.ticks.Load())}
	if s.model != nil {
		r.tally, _ = s.tallyFor(nil, sh.roll())
		if v := r.named(*sh.sampler.oldestRecent()); v.entry != nil {
			sh.sampler.pool.Offer(v.entry.hash, v.rank)
		}
	}
	each := int(min(int64(s.rule.Samples), choices))
	for samples := sh.sampler.plan(each, choices); ; samples = each {
		r.sample(samples)
		for hash, rank, ok := sh.sampler.pool.Take(); ok; hash, rank, ok = sh.sampler.pool.Take() {
			if v := r.named(hash); v.entry != nil && v.rank <= rank { // a higher rank means that it has been used since it was offered
				return v
			}
		}
	}
}
