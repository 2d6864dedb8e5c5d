package keystore

import "github.com/redisds/redisds/internal/eviction"

// A Bound holds the settings of eviction.
type Bound struct {
	Limit int64 // of the total cost; 0 for none
	eviction.Rule
}

// pinned returns how much of a cost may not be evicted.
func (b *Bound) pinned(t totals) int64 { return t.cost - b.Evictable(t.cost, t.volatileCost) }

// SetBound changes the settings of eviction, and evicts what the new ones have no room for.
// The caller must hold no lock.
func (s *Store) SetBound(b Bound) {
	s.announce(b)
	s.shedSurplus()
}

func (s *Store) announce(b Bound) {
	s.evictor.mu.Lock()
	defer s.evictor.mu.Unlock()
	s.evictor.pool = eviction.Pool[candidate]{} // its ranks belong to the old order
	s.evictor.stuck.Store(false)
	s.allowSurplus(&b, s.totals())
	s.bound.Store(&b)
}

// within reports whether a write has nothing to evict.
func (s *Store) within() bool {
	limit := s.Limit()
	return limit == 0 || s.Cost()-s.evictor.surplus.Load() <= limit
}

// allowSurplus is for a caller who is about to leave the store far over its bound, with the
// totals t. That surplus is the caller's to evict, by shedSurplus. Until then other writers
// evict only as much as they add, or the first would do it all while the rest waited.
// It needs the evictor's lock.
func (s *Store) allowSurplus(b *Bound, t totals) {
	var surplus int64
	if b.Limit > 0 && b.pinned(t) <= b.Limit {
		surplus = max(t.cost-b.Limit, 0)
	}
	s.evictor.surplus.Store(surplus)
}

// shedSurplus evicts until the cost is within the limit. It waits for the busy shards, if
// their keys must go.
func (s *Store) shedSurplus() {
	for s.shedSome() {
		continue
	}
	for i := 0; i < len(s.shards) && !s.Reclaim() && s.pinned() < s.Cost(); i++ {
		s.shards[i].lock()
		s.reclaim([]int{i})
		s.shards[i].mu.Unlock()
	}
}

// shedSome evicts a small part of the surplus, and reports whether more can follow.
func (s *Store) shedSome() bool {
	const part = 8 << 10
	ev := &s.evictor
	ev.mu.Lock()
	defer ev.mu.Unlock()
	ev.surplus.Store(max(min(ev.surplus.Load(), s.Cost()-s.Limit())-part, 0))
	if !s.evictUntilWithin(nil) {
		ev.surplus.Store(0)
	}
	return ev.surplus.Load() > 0
}
