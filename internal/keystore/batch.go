package keystore

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/redisds/redisds/internal/eviction"
)

// A Batch collects keys outside the store, without locks, so that [Store.Merge] can add
// them all atomically. It is not safe for concurrent use.
//
// A batch evicts its own keys by the store's policy, so that it never holds much more
// than the store could keep.
type Batch struct {
	store *Store
	bound *Bound
	began int64
	parts []*part // by shard

	totals        totals
	largestPinned int64
	evictAbove    int64
	evictions     uint64
}

// A part holds the keys of a batch that belong to one shard.
type part struct {
	table
	displaced map[string]struct{} // keys evicted from the batch, which the merge must still remove from the shard

	replaced  totals // the shard's entries that this part replaces; updated until the commit
	committed bool   // the keys count as stored, but are not yet in the shard's table
}

func (p *part) replaces(hash uint64, key string) bool {
	_, displaced := p.displaced[key]
	return displaced || p.find(hash, key) != nil
}

// NewBatch returns an empty batch for s.
func (s *Store) NewBatch() *Batch {
	b := &Batch{store: s, bound: s.bound.Load(), began: s.now()}
	b.evictAbove = b.bound.Limit
	for range s.shards {
		b.parts = append(b.parts, &part{table: s.newTable(), displaced: map[string]struct{}{}})
	}
	return b
}

// Add adds a key to b. If b already has the key, Add changes nothing and returns false.
// The frequency is an LFU count, or 0 for the initial count of a new key.
func (b *Batch) Add(v Value, deadline int64, idle time.Duration, frequency uint8) bool {
	hash := b.store.hash(v.key())
	p := b.partFor(hash)
	if p.find(hash, v.key()) != nil {
		return false
	}
	v.setUsage(b.bound.First(b.store.moment(b.bound.Rule)))
	v.setIdle(idle, b.began)
	b.store.setFrequency(&v.entry, frequency)
	e := p.add(hash, v.entry)
	p.setDeadline(hash, e, deadline)
	if b.totals = b.totals.plus(e.totals()); !b.bound.MayEvict(deadline) {
		b.largestPinned = max(b.largestPinned, e.cost())
	}
	if limit := b.bound.Limit; limit > 0 && b.totals.cost-b.evictAbove > limit/2 {
		b.evict()
		b.evictAbove = max(b.totals.cost, limit)
	}
	return true
}

// AddTooLarge replaces Add for a key that exceeds the limit by itself. It evicts the key
// at once, and returns false if the policy does not allow that.
func (b *Batch) AddTooLarge(key string, deadline int64) bool {
	b.noteEviction(key)
	return b.bound.MayEvict(deadline)
}

func (b *Batch) partFor(hash uint64) *part { return b.parts[b.store.shardFor(hash).index] }

// evict brings b within the limit, if it can. All the entries are available, so it sorts
// them instead of sampling as the store does.
func (b *Batch) evict() {
	type victim struct {
		key  string
		rank int64
	}
	var victims []victim
	for _, p := range b.parts {
		for e := range p.entries.Keys() {
			if deadline := p.deadline(&e); b.bound.MayEvict(deadline) {
				victims = append(victims, victim{e.key(), b.rank(&e, deadline)})
			}
		}
	}
	rand.Shuffle(len(victims), func(i, j int) { victims[i], victims[j] = victims[j], victims[i] })
	slices.SortFunc(victims, func(x, y victim) int { return cmp.Compare(x.rank, y.rank) })
	for _, v := range victims {
		if b.totals.cost <= b.bound.Limit {
			return
		}
		hash := b.store.hash(v.key)
		p := b.partFor(hash)
		e := p.find(hash, v.key)
		b.totals = b.totals.minus(e.totals())
		b.noteEviction(keyToKeep(e))
		p.remove(e)
	}
}

func (b *Batch) rank(e *entry, deadline int64) int64 {
	switch b.bound.Order {
	case eviction.ByRecency:
		return -int64(e.idle(b.began))
	case eviction.ByFrequency:
		return int64(b.store.frequency(e))
	case eviction.ByDeadline:
		return deadline
	default:
		return 0
	}
}

func (b *Batch) noteEviction(key string) {
	b.evictions++
	var slot Slot
	b.store.Lock(&slot, key)
	defer slot.Unlock()
	if slot.Present() {
		b.parts[slot.Shard()].displaced[key] = struct{}{}
	}
}

// Fits reports whether what cannot be evicted from b is within the bound.
func (b *Batch) Fits() bool { return b.fits(b.bound, b.totals) }

// fits lets a volatile policy exceed the limit by one key. A write can leave a store in
// that state, and a file that was saved in that state must load.
func (b *Batch) fits(bound *Bound, t totals) bool {
	pinned := bound.pinned(t)
	if bound.Order != eviction.NoOrder {
		pinned -= min(b.largestPinned, bound.Limit)
	}
	return bound.Limit == 0 || pinned <= bound.Limit
}
