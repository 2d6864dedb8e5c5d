package cachestore

import "cmp"

// SetMaxEntries changes the limit on entries; 0 means no limit. It evicts down to the new
// limit, or fails with ErrFull if the policy cannot.
func (s *Store[K, V]) SetMaxEntries(n int) error {
	return s.setLimit(&s.ledger.entries, cmp.Or(int64(n), unlimited), func(a amount) int64 { return a.entries })
}

// SetMaxCost is SetMaxEntries for the cost, in a store that was made with a MaxCost.
func (s *Store[K, V]) SetMaxCost(cost int64) error {
	return s.setLimit(&s.ledger.cost, cost, func(a amount) int64 { return a.cost })
}

// setLimit evicts a few entries at a time, so that writers do not wait for long. After
// each step it lowers the limit to the new total, so the total never exceeds the limit.
func (s *Store[K, V]) setLimit(g *gauge, limit int64, part func(amount) int64) error {
	w := s.lockAll()
	if part(w.pinned(nil)) > limit {
		w.Unlock()
		return ErrFull
	}
	for g.goal = limit; ; w = s.lockAll() {
		stuck := !w.shrinkStep(g)
		g.limit = max(g.goal, g.used.Load())
		reached := g.limit == g.goal
		switch w.Unlock(); {
		case reached:
			return nil
		case stuck:
			return ErrFull
		}
	}
}

// shrinkStep evicts a few entries toward the goal. It returns false if no evictable entry
// is left.
func (w *writer[K, V]) shrinkStep(g *gauge) bool {
	const evictions = 1024
	shards := w.store.shards
	for i := 0; i < evictions && g.used.Load() > g.goal; i++ {
		w.noteHeld(w.home) // each shard in turn is the first to be sampled
		w.home = &shards[i%len(shards)]
		w.others[w.home.index/64] &^= 1 << (w.home.index % 64)

		v := w.choose(nil, false)
		if v.entry == nil {
			return false
		}
		v.shard.unlink(v.entry)
		w.store.ledger.add(amount{}.minus(v.entry.amount()))
		w.bury(v)
	}
	return true
}
