package store

// A Batch is entries that are built apart, under no lock, and then join the store
// at one instant. It is for one goroutine at a time.
type Batch[K comparable, V any] struct {
	store *Store[K, V]
	parts []*table[K, V] // by shard
	cost  int64
}

// NewBatch returns an empty batch for s.
func (s *Store[K, V]) NewBatch() *Batch[K, V] {
	b := &Batch[K, V]{store: s}
	for range s.shards {
		b.parts = append(b.parts, s.newTable())
	}
	return b
}

// Add reports false if b has the key already, which then stays as it was. The
// frequency is an LFU count, or 0 for a newcomer's.
func (b *Batch[K, V]) Add(key K, value V, cost, deadline int64, frequency uint8) bool {
	hash := b.store.hash(key)
	part := b.parts[b.store.shardFor(hash).index]
	if lookUp(part, hash, key) != nil {
		return false
	}
	e := b.store.newEntry(key)
	e.Value, e.cost, e.deadline = value, cost, deadline
	e.setUsage(usage(frequency)) // until it has the store's clock
	part.Set(e, struct{}{})
	b.cost += cost
	return true
}

// Cost returns the total cost of the entries in b.
func (b *Batch[K, V]) Cost() int64 { return b.cost }

// CostWith returns the total cost that Merge would leave. Like Merge, it needs the
// group of every shard.
func (g Group[K, V]) CostWith(b *Batch[K, V]) int64 {
	total := g.store.Cost() + b.cost
	b.clashes(func(_ *shard[K, V], old *Entry[K, V]) { total -= old.cost })
	return total
}

// clashes calls f for each entry of the store whose key b has too.
func (b *Batch[K, V]) clashes(f func(*shard[K, V], *Entry[K, V])) {
	for i, part := range b.parts {
		sh := &b.store.shards[i]
		for e := range part.Keys() {
			if sh.entries.Len() == 0 {
				break
			}
			if old := sh.peek(b.store.hash(e.key), e.key); old != nil {
				f(sh, old)
			}
		}
	}
}

// Merge moves the entries of b into the store, in place of any with the same keys,
// and passes each to joined. It does not check the bound.
func (g Group[K, V]) Merge(b *Batch[K, V], joined func(*Entry[K, V])) {
	s := g.store
	b.clashes(func(sh *shard[K, V], old *Entry[K, V]) { sh.remove(old, Replaced, sh) })
	first := s.firstUsage()
	for i, part := range b.parts {
		sh := &s.shards[i]
		takesTable := sh.entries.Len() == 0
		if takesTable {
			sh.entries = part
		}
		for e := range part.Keys() {
			if !takesTable {
				sh.entries.Set(e, struct{}{})
			}
			frequency, deadline := uint8(e.usage()), e.deadline
			e.setUsage(first)
			s.setFrequency(e, frequency)
			e.deadline = Never
			sh.setDeadline(e, deadline)
			joined(e)
		}
		sh.addLen(int64(part.Len()))
		sh.noticeRehash()
	}
	s.cost.Add(b.cost)
}
