package cachestore

import (
	"math/bits"

	"github.com/redisds/redisds/internal/expiry"
)

// A writer holds some of a store's locks, and the work that is deferred until it releases
// them.
type writer[K comparable, V any] struct {
	store *Store[K, V]
	home  *shard[K, V] // locked first, and the first to evict from
	now   int64        // 0 until the clock is read

	others    [maxShards / 64]uint64 // the other shards that it has locked, as a bit set
	hasOthers bool
	admitting bool // it holds the admission lock

	removed            Removals[K, V]
	mustAge, mustLearn bool
}

// lockAll returns a writer that holds every lock. Reads that hit are not blocked.
func (s *Store[K, V]) lockAll() *writer[K, V] {
	w := &writer[K, V]{store: s, home: &s.shards[0], admitting: true}
	s.admission.Lock()
	w.home.mu.Lock()
	w.holdAll()
	return w
}

func (w *writer[K, V]) holds(sh *shard[K, V]) bool {
	return sh == w.home || w.others[sh.index/64]>>(sh.index%64)&1 != 0
}

func (w *writer[K, V]) noteHeld(sh *shard[K, V]) {
	w.others[sh.index/64] |= 1 << (sh.index % 64)
	w.hasOthers = true
}

// tryHold locks sh too, unless that would mean waiting.
func (w *writer[K, V]) tryHold(sh *shard[K, V]) bool {
	if !w.holds(sh) && sh.mu.TryLock() {
		w.noteHeld(sh)
	}
	return w.holds(sh)
}

// holdAll locks the rest of the shards. It needs the admission lock.
func (w *writer[K, V]) holdAll() {
	for i := range w.store.shards {
		if sh := &w.store.shards[i]; !w.holds(sh) {
			sh.mu.Lock()
			w.noteHeld(sh)
		}
	}
}

// Unlock releases the locks, and then does the deferred work.
func (w *writer[K, V]) Unlock() {
	if w.releaseAll(); len(w.removed) > 0 {
		w.store.Report(w.removed)
	}
}

// UnlockInto is like Unlock, but does not call OnRemove. It appends the removals to
// later, and the caller must pass them to Report.
func (w *writer[K, V]) UnlockInto(later *Removals[K, V]) {
	w.releaseAll()
	*later = append(*later, w.removed...)
}

func (w *writer[K, V]) releaseAll() {
	s := w.store
	w.release(w.home)
	for word := 0; w.hasOthers && word < len(w.others); word++ {
		for rest := w.others[word]; rest != 0; rest &= rest - 1 {
			w.release(&s.shards[64*word+bits.TrailingZeros64(rest)])
		}
	}
	if w.admitting {
		s.admission.Unlock()
	}
	if w.mustAge {
		s.age()
	}
	if w.mustLearn {
		s.model.Learn(s.clock.ticks.Load(), s.Len(), s.stripes.tallies)
	}
}

// release unlocks sh. If sh has changed, it first takes one rehash step, and leaves the
// rest of the rehash to background maintenance.
func (w *writer[K, V]) release(sh *shard[K, V]) {
	if sh.changing && sh.rehash(1) {
		w.store.alarm.WakeBy(0)
	}
	sh.unlock()
}

// Now returns the time, which it reads once.
func (w *writer[K, V]) Now() int64 {
	if w.now == 0 {
		w.now = w.store.Now()
	}
	return w.now
}

func (w *writer[K, V]) expired(e *Entry[K, V]) bool {
	deadline := e.Deadline()
	return deadline != expiry.Never && deadline <= w.Now()
}

func (w *writer[K, V]) reasonFor(e *Entry[K, V], ifLive Reason) Reason {
	if w.expired(e) {
		return Expired
	}
	return ifLive
}

// insert links e into sh, and schedules maintenance for its deadline.
func (w *writer[K, V]) insert(sh *shard[K, V], e *Entry[K, V]) {
	if sh.insert(e) {
		w.store.alarm.WakeBy(e.Deadline())
	}
}

func (w *writer[K, V]) remove(sh *shard[K, V], e *Entry[K, V], reason Reason) {
	sh.unlink(e)
	w.store.ledger.add(amount{}.minus(e.amount()))
	w.recordRemoval(sh, e, reason)
}

func (w *writer[K, V]) recordRemoval(sh *shard[K, V], e *Entry[K, V], reason Reason) {
	switch reason {
	case Expired:
		sh.expirations++
	case Evicted:
		sh.evictions++
	case Deleted, Replaced:
	}
	w.announce(e, reason)
}

func (w *writer[K, V]) announce(e *Entry[K, V], reason Reason) {
	if w.store.onRemove != nil {
		w.removed = append(w.removed, removal[K, V]{e.Key, e.value, reason})
	}
}
