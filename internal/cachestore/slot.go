package cachestore

import (
	"errors"
	"sync/atomic"

	"github.com/redisds/redisds/internal/expiry"
)

// The reasons why Put refuses.
var (
	ErrTooLarge = errors.New("redisds: entry is larger than the whole bound")
	ErrFull     = errors.New("redisds: full, and the policy allows nothing more to be evicted")
)

// A Slot gives access to one key, present or not, while its shard is locked.
type Slot[K comparable, V any] struct {
	writer[K, V]
	Entry *Entry[K, V] // nil if the key is absent
	hash  uint32
}

// Lock locks the shard of key and points slot, which must be zero, at key. Call the
// slot's Unlock when done.
func (s *Store[K, V]) Lock(slot *Slot[K, V], key K) {
	slot.store = s
	slot.home, slot.hash = s.locate(key)
	slot.enter(key)
}

// LockToPut is like Lock, for a caller that may Put an entry of at most the given cost.
// Reading the clock is slow, so pass the time as now if you have just read it, and 0
// otherwise.
func (s *Store[K, V]) LockToPut(slot *Slot[K, V], key K, cost, now int64) {
	slot.now = now
	s.Lock(slot, key)
	growth := slot.growth(cost)
	if growth.within(amount{}) || !s.ledger.bounded() || growth.within(slot.evictable(slot.home, slot.Entry)) {
		return
	}
	if !s.admission.TryLock() {
		slot.release(slot.home)
		s.admission.Lock()
		slot.now = 0
		slot.enter(key)
	}
	slot.admitting = true
}

// enter locks the shard and finds the entry. It removes one that has expired.
func (slot *Slot[K, V]) enter(key K) {
	slot.home.mu.Lock()
	if slot.Entry = slot.home.find(slot.hash, key); slot.Entry != nil && slot.expired(slot.Entry) {
		slot.Remove(Expired)
	}
}

// Shard returns the index of the locked shard, so that the caller can guard state of
// its own with the same lock.
func (slot *Slot[K, V]) Shard() int { return slot.home.index }

func (slot *Slot[K, V]) growth(cost int64) amount {
	if slot.Entry == nil {
		return amount{1, cost}
	}
	return amount{0, cost - slot.Entry.Cost()}
}

// Put stores a value for the key, and evicts others to make room. If it cannot, it
// changes nothing. The slot must come from LockToPut.
func (slot *Slot[K, V]) Put(key K, value V, terms Terms, countsAsUse bool) error {
	s, old := slot.store, slot.Entry
	var newcomer *Entry[K, V]
	if old == nil { // first, so that its memory is fetched during the eviction
		newcomer = newEntry(key, value, terms)
	}
	if growth := slot.growth(terms.Cost); growth != (amount{}) {
		if terms.Cost > s.ledger.cost.limit {
			return ErrTooLarge
		}
		slot.home.beginChange() // once others see the room taken, a reader must not miss the key
		if !s.ledger.add(growth) && !slot.exchange(growth, old) {
			return ErrFull
		}
	}

	random := slot.home.random.Uint64()
	if old == nil {
		newcomer.hash, newcomer.used = slot.hash, uint32(s.firstUsage(slot.home, slot.hash))
		slot.insert(slot.home, newcomer)
		slot.Entry = newcomer
	} else {
		if slot.announce(old, Replaced); countsAsUse {
			s.touch(old, nil, uint32(random>>32))
		}
		slot.overwrite(value, terms)
	}
	if oneIn(s.accessesPerTick(), uint32(random)) && s.tick() {
		slot.mustAge = true
	}
	return nil
}

// overwrite gives the key a new value, in place if that is safe for readers. Between the
// stores of the value and of the deadline, the entry has the earlier of the two
// deadlines. So neither value can be returned after its own deadline.
func (slot *Slot[K, V]) overwrite(value V, terms Terms) {
	e := slot.Entry
	old := e.Deadline()
	if slot.store.shape == notAWord || e.extras != nil || !terms.usual() || (old == expiry.Never) != (terms.Deadline == expiry.Never) {
		slot.replace(value, terms)
		return
	}
	if terms.Deadline < old {
		atomic.StoreInt64(&e.deadline, terms.Deadline)
		slot.noteDeadline(old)
	}
	if slot.store.storeWord(e, value); terms.Deadline > old {
		atomic.StoreInt64(&e.deadline, terms.Deadline)
	}
}

// SetDeadline changes the deadline and the slide of the key, which must be present.
func (slot *Slot[K, V]) SetDeadline(deadline, slide int64) {
	terms := slot.Entry.Terms()
	terms.Deadline, terms.Slide = deadline, slide
	slot.overwrite(slot.Entry.value, terms)
}

func (slot *Slot[K, V]) replace(value V, terms Terms) {
	old := slot.Entry
	slot.Entry = newEntry(old.Key, value, terms)
	slot.Entry.hash, slot.Entry.used = old.hash, uint32(old.usage())
	slot.home.replace(old, slot.Entry)
	slot.noteDeadline(old.Deadline())
}

// noteDeadline schedules maintenance for the key, if its deadline is now earlier than
// old.
func (slot *Slot[K, V]) noteDeadline(old int64) {
	if e := slot.Entry; e.Deadline() < old && slot.home.tableFor(e.hash).note(e) {
		slot.store.alarm.WakeBy(e.Deadline())
	}
}

// Remove deletes the key, and reports whether it was present.
func (slot *Slot[K, V]) Remove(reason Reason) bool {
	if slot.Entry == nil {
		return false
	}
	slot.remove(slot.home, slot.Entry, reason)
	slot.Entry = nil
	return true
}
