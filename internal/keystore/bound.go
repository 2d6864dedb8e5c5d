package keystore

import "github.com/redisds/redisds/internal/eviction"

// A Bound holds the settings of eviction.
type Bound struct {
	Limit int64 // the limit on the total cost; 0 means no limit
	eviction.Rule
}

// pinned returns the part of t's cost that the policy may not evict.
func (b *Bound) pinned(t totals) int64 { return t.cost - b.Evictable(t.cost, t.volatileCost) }

// SetBound changes the eviction settings, and evicts the keys that no longer fit. The
// caller must hold no lock.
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

// allowSurplus is called before an operation leaves the store far over its limit, with
// the totals t. The caller must then evict the surplus with shedSurplus. Until it has,
// other writers evict only as much as they add. Otherwise the first writer would evict
// the whole surplus while the rest waited. The caller must hold the evictor's lock.
func (s *Store) allowSurplus(b *Bound, t totals) {
	var surplus int64
	if b.Limit > 0 && b.pinned(t) <= b.Limit {
		surplus = max(t.cost-b.Limit, 0)
	}
	s.evictor.surplus.Store(surplus)
}

// shedSurplus evicts until the cost is within the limit. It waits for locked shards if
// their keys must be evicted.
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
