package cachestore

import "github.com/redisds/redisds/internal/expiry"

// Get returns the value of key, if it is live. It counts as a use, and as a hit or a
// miss. It also returns the entry, or nil for a miss. If the entry has a deadline, now is
// a time at which the entry was live; otherwise now may be 0.
//
// A typical hit makes few calls after the lookup, so that the processor can continue with
// the caller's work while it waits for the entry's memory. Reading the clock waits for
// all earlier memory reads, so the clock is read before the lookup.
func (s *Store[K, V]) Get(key K) (value V, e *Entry[K, V], now int64) {
	sh, hash := s.locate(key)
	st := s.stripes.mine()
	if sh.timed.Load() {
		now = s.Now()
	}
	if e = sh.find(hash, key); e == nil || !e.liveAt(now) {
		if e, now = s.confirm(sh, hash, key, e, now); e == nil {
			st.misses.Add(1)
			return value, nil, now
		}
	}
	hits := st.hits.Add(1)
	if e.extras != nil || hits >= st.nextTick.Load() || !s.unremarkable(e.usage(), uint32(hits*goldenRatio>>32)) {
		s.recordHit(e, st, hits, now)
	}
	return s.Value(e), e, now
}

// Multiples of goldenRatio are spread so evenly that a count can serve as a random number.
const goldenRatio = 0x9e3779b97f4a7c15

func (s *Store[K, V]) recordHit(e *Entry[K, V], st *stripe, hits uint64, now int64) {
	if e.extras != nil && e.extras.slide != 0 {
		e.slide(now)
	}
	if s.touch(e, st, uint32(hits*goldenRatio>>32)); hits >= st.nextTick.Load() {
		s.tickForHits(st, hits)
	}
}

// Peek returns the live entry for key, or nil, and counts nothing.
func (s *Store[K, V]) Peek(key K) *Entry[K, V] {
	sh, hash := s.locate(key)
	var now int64
	if sh.timed.Load() {
		now = s.Now()
	}
	e := sh.find(hash, key)
	if e == nil || !e.liveAt(now) {
		e, _ = s.confirm(sh, hash, key, e, now)
	}
	return e
}

// liveAt reports whether e is known to be live. Now is 0 if the clock was not read.
func (e *Entry[K, V]) liveAt(now int64) bool {
	deadline := e.Deadline()
	return deadline == expiry.Never || now != 0 && now < deadline
}

// confirm finishes a lookup that found nothing, or an entry that may have expired.
func (s *Store[K, V]) confirm(sh *shard[K, V], hash uint32, key K, found *Entry[K, V], now int64) (*Entry[K, V], int64) {
	if version := sh.version.Load(); found == nil && version%2 == 0 && sh.find(hash, key) == nil && sh.version.Load() == version {
		return nil, now
	}
	return s.peekLocked(key)
}

// peekLocked looks key up under the lock, so it waits for any change in progress. It
// removes the entry if it has expired.
func (s *Store[K, V]) peekLocked(key K) (*Entry[K, V], int64) {
	var slot Slot[K, V]
	s.Lock(&slot, key)
	slot.Unlock()
	return slot.Entry, slot.now
}
