package cachestore

import "math/bits"

const (
	minBuckets = 4
	maxBuckets = 1 << 30

	sparseRatio     = 10 // shrink when there are more than this many buckets per entry
	maxShrinkFactor = 16 // so that inserts during the rehash cannot overload a tiny table
	maxEmptyVisits  = 10
)

func newTable[K comparable, V any](buckets int) *table[K, V] {
	return &table[K, V]{buckets: make([]link[K, V], buckets)}
}

func (sh *shard[K, V]) rehashing() bool {
	t := sh.table.Load()
	return t != nil && t.next.Load() != nil
}

// rehash takes up to steps rehash steps, and first starts a resize if the table needs
// one. It reports whether there is more to do.
func (sh *shard[K, V]) rehash(steps int) bool {
	for ; sh.rehashing() || sh.startResize(); steps-- {
		if steps == 0 {
			return true
		}
		sh.step()
	}
	return false
}

func (sh *shard[K, V]) startResize() bool {
	t := sh.table.Load()
	if t == nil {
		return false
	}
	switch size, entries := len(t.buckets), int(sh.held.entries); {
	case entries > size && size < maxBuckets:
		t.next.Store(newTable[K, V](2 * size))
	case entries < size/sparseRatio && size > groupBuckets:
		t.next.Store(newTable[K, V](max(2<<bits.Len(uint(entries)), size/maxShrinkFactor, minBuckets)))
		sh.sampler = nil // its ghosts were sized for many more entries too
	default:
		return false
	}
	return true
}

// step moves the next bucket that has entries to the next table.
func (sh *shard[K, V]) step() {
	sh.beginChange()
	old := sh.table.Load()
	next := old.next.Load()
	var e *Entry[K, V]
	for last := min(sh.moved+maxEmptyVisits, len(old.buckets)); e == nil && sh.moved < last; sh.moved++ {
		e = old.buckets[sh.moved].Load()
	}
	for e != nil {
		rest := e.next.Load()
		next.push(e) // before e leaves the old table, so that a reader seldom misses it
		old.buckets[sh.moved-1].Store(rest)
		e = rest
	}
	if sh.moved == len(old.buckets) {
		sh.table.Store(next)
		sh.moved = 0
	}
}
