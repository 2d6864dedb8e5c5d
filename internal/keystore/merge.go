package keystore

// Merge atomically moves the keys of b into the store, replacing any with the same names.
// If the keys that cannot be evicted would not fit, it changes nothing and returns false.
// When the keys take effect, it calls joined with every shard locked, and joined must
// unlock them. Before it returns, Merge evicts the keys that do not fit.
//
// First, each shard adds up the entries that b will replace, and keeps that sum up to
// date. Then all shards are locked, just long enough to update the totals. After that, a
// key moves into its shard's table as soon as it is looked up, as in a rehash. The
// remaining keys move one shard at a time.
func (s *Store) Merge(b *Batch, joined func(Group)) bool {
	if limit := b.bound.Limit; limit > 0 && b.totals.cost > limit {
		b.evict() // a batch evicts by the saved idle times, which the store's own eviction ignores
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

	for i := range s.shards { // unlocked shards first, because eviction skips shards that are not yet merged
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

// commit makes the keys of b part of the store, if they fit. Every shard must be locked.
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

// mergeKey moves one key into the table, if the incoming part is committed and replaces
// that key.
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

// replace stores e, an entry of the incoming part, under key, or removes key if e is nil.
// The totals already include the change.
func (sh *shard) replace(hash uint64, key string, e *entry) {
	if old := sh.find(hash, key); old != nil {
		sh.discard(old)
	}
	if e != nil {
		sh.schedule(hash, sh.insert(hash, *e), sh.incoming.deadline(e))
	}
}

// unmerged reports whether the shard has a committed part that is not yet in its table.
func (sh *shard) unmerged() bool { return sh.incoming != nil && sh.incoming.committed }

// mergeRest moves all the remaining keys of a committed incoming part into the table.
func (sh *shard) mergeRest() {
	if !sh.unmerged() {
		return
	}
	p := sh.incoming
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
