package keystore

// Merge moves the keys of b into the store at one instant, in place of any with the same
// names. It reports false, and changes nothing, if what cannot be evicted would not fit.
// At that instant it calls joined with every shard locked, and joined must unlock them.
// Before it returns, it evicts what the store has no room for.
//
// Each shard first learns what it would lose, and keeps that count up to date. Then all
// are locked, for just long enough to change the totals. From there on a key that is looked
// up moves across at once, as in a rehash, and the others follow a shard at a time.
func (s *Store) Merge(b *Batch, joined func(Group)) bool {
	if limit := b.bound.Limit; limit > 0 && b.totals.cost > limit {
		b.evict() // by idle times, which the store's own eviction does not go by
	}
	defer s.shedSurplus()
	s.merging.Lock()
	defer s.merging.Unlock()
	for i, p := range b.parts {
		sh := &s.shards[i]
		sh.lock()
		sh.incoming, p.replaced = p, sh.replacedBy(p)
		sh.mu.Unlock()
	}

	group := s.LockAll()
	if !s.commit(b) {
		group.Unlock()
		return false
	}
	joined(group)

	for i := range s.shards { // the free ones first, as eviction passes over those not yet merged
		if sh := &s.shards[i]; lockSoon(&sh.mu) {
			sh.enterWhole()
			sh.mu.Unlock()
			b.parts[i] = nil
		}
	}
	for i := range s.shards {
		s.shards[i].lockWhole()
		s.shards[i].mu.Unlock()
		b.parts[i] = nil
	}
	return true
}

// replacedBy adds up the entries whose keys p has too. It walks the smaller table.
func (t *table) replacedBy(p *part) (replaced totals) {
	if t.len() < p.len() || len(p.displaced) > 0 {
		for e := range t.entries.Keys() {
			if p.replaces(t.hash(&e), e.key()) {
				replaced = replaced.plus(e.totals())
			}
		}
		return replaced
	}
	for e := range p.entries.Keys() {
		replaced = replaced.plus(t.find(t.hash(&e), e.key()).totals())
	}
	return replaced
}

// commit needs every shard locked.
func (s *Store) commit(b *Batch) bool {
	bound, change := s.bound.Load(), b.totals
	for _, p := range b.parts {
		change = change.minus(p.replaced)
	}
	fits := bound.pinned(b.totals) == 0 || b.fits(bound, s.totals().plus(change))
	for i, p := range b.parts {
		if p.committed = fits; !fits {
			s.shards[i].incoming = nil
		}
	}
	if fits {
		s.evictor.mu.Lock()
		defer s.evictor.mu.Unlock()
		s.allowSurplus(s.bound.Load(), s.totals().plus(change))
		s.add(change)
		s.evictions.Add(b.evictions)
	}
	return fits
}

// mergeKey brings one key across, if the incoming part is committed and replaces it.
func (sh *shard) mergeKey(hash uint64, key string) {
	p := sh.incoming
	if !p.committed || !p.replaces(hash, key) {
		return
	}
	e := p.find(hash, key)
	if sh.replace(hash, key, e); e != nil {
		p.remove(e)
	}
	delete(p.displaced, key)
}

// replace gives key the entry of the incoming part, or none. The totals have that already.
func (sh *shard) replace(hash uint64, key string, e *entry) {
	if old := sh.find(hash, key); old != nil {
		sh.discard(old)
	}
	if e != nil {
		sh.schedule(hash, sh.insert(hash, *e), sh.incoming.deadline(e))
	}
}

// mergeRest brings all the keys across, if there is an incoming part and it is committed.
func (sh *shard) mergeRest() {
	p := sh.incoming
	if p == nil || !p.committed {
		return
	}
	for key := range p.displaced {
		if hash := sh.store.hash(key); p.find(hash, key) == nil {
			sh.replace(hash, key, nil)
		}
	}
	if sh.len() == 0 && sh.watched == nil {
		sh.table = p.table
		sh.moved()
		sh.store.alarm.WakeBy(sh.deadlines.Earliest())
	} else {
		for e := range p.entries.Keys() {
			sh.replace(sh.hash(&e), e.key(), &e)
		}
	}
	sh.incoming = nil
}
