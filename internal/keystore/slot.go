package keystore

import (
	"strconv"
	"strings"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/expiry"
	"github.com/redisds/redisds/object"
)

// A Slot gives access to one key, present or not, while its shard is locked. The methods
// that read or change a value need the key to be present, unless they say otherwise.
type Slot struct {
	key   string
	now   int64 // rough unless exact is set
	exact bool
	hash  uint64
	shard *shard

	found   *entry // nil if the key is absent
	changes uint32 // shard.changes when found was set
}

// Lock locks the shard of key and points slot at key. Call Unlock when done.
func (s *Store) Lock(slot *Slot, key string) {
	hash := s.hash(key)
	sh := s.shardFor(hash)
	sh.lock()
	slot.pointNow(sh, hash, key)
}

// LockToWrite is like Lock, for a write that may need memory. It evicts first. If that
// does not make room, it locks nothing and returns false.
func (s *Store) LockToWrite(slot *Slot, key string) bool {
	room := s.Reclaim()
	if !room && s.hopeless() {
		return false
	}
	hash := s.hash(key)
	sh := s.shardFor(hash)
	if sh.lock(); !room && !s.reclaimHolding([]int{sh.index}) {
		sh.mu.Unlock()
		return false
	}
	slot.pointNow(sh, hash, key)
	return true
}

// pointNow reads the clock before the lookup, because reading the clock stalls the
// processor until earlier memory reads have finished.
func (slot *Slot) pointNow(sh *shard, hash uint64, key string) {
	if slot.exact = sh.volatile.Len() > 0 || sh.incoming != nil; slot.exact {
		slot.point(sh, hash, key, sh.store.now())
	} else {
		slot.point(sh, hash, key, sh.store.roughNow())
	}
}

func (slot *Slot) point(sh *shard, hash uint64, key string, now int64) {
	slot.key, slot.now, slot.hash, slot.shard = key, now, hash, sh
	slot.found = sh.lookUp(hash, key, now)
	slot.changes = sh.changes
}

// Unlock releases a slot that is not part of a [Group].
func (slot *Slot) Unlock() { slot.shard.mu.Unlock() }

func (slot *Slot) entry() *entry {
	if slot.changes != slot.shard.changes {
		slot.findAgain()
	}
	return slot.found
}

func (slot *Slot) findAgain() {
	slot.found, slot.changes = slot.shard.find(slot.hash, slot.key), slot.shard.changes
}

// Key returns the key.
func (slot *Slot) Key() string { return slot.key }

// Now returns the time at which the slot sees the key.
func (slot *Slot) Now() int64 {
	if !slot.exact {
		slot.now, slot.exact = slot.shard.store.now(), true
	}
	return slot.now
}

// HasPassed reports whether a deadline is not after Now.
func (slot *Slot) HasPassed(deadline int64) bool {
	return deadline != expiry.Never && deadline <= slot.Now()
}

// Shard returns the index of the locked shard.
func (slot *Slot) Shard() int { return slot.shard.index }

// Present reports whether the key has a value.
func (slot *Slot) Present() bool { return slot.entry() != nil }

// Type returns the type of the value.
func (slot *Slot) Type() object.Type { return slot.entry().objectType() }

// Cost returns the heap that the key takes, or 0 if it is absent.
func (slot *Slot) Cost() int64 { return slot.entry().totals().cost }

// Deadline returns when the key expires, or expiry.Never if it does not or is absent.
func (slot *Slot) Deadline() int64 {
	if e := slot.entry(); e != nil {
		return slot.shard.deadline(e)
	}
	return expiry.Never
}

// Text returns the value, if it is a string.
func (slot *Slot) Text() (string, bool) {
	switch e := slot.entry(); e.kind() {
	case textKind, rawKind:
		return e.text(), true
	case integerKind:
		return strconv.FormatInt(e.integer(), 10), true
	case boxedKind:
		if s, ok := e.content.box().object.(*object.String); ok {
			return s.String(), true
		}
	}
	return "", false
}

// IncrBy adds to the value in place, if it is stored as an integer and the sum fits one.
func (slot *Slot) IncrBy(delta int64) (sum int64, ok bool) {
	e := slot.entry()
	if e == nil || e.kind() != integerKind {
		return 0, false
	}
	sum, err := checked.Add(e.integer(), delta)
	if err == nil {
		slot.Preserve()
		slot.shard.noteChange(slot.key)
		e.setInteger(sum)
	}
	return sum, err == nil
}

func (slot *Slot) store(v Value, before totals) {
	e := slot.entry()
	if e == nil {
		e = slot.insert(v)
	} else {
		e.setValue(v)
	}
	slot.shard.count(slot.key, e.totals().minus(before))
}

func (slot *Slot) insert(v Value) *entry {
	sh := slot.shard
	v.setUsage(sh.firstUsage())
	v.lastUsed = seconds(slot.now)
	sh.countAccess()
	slot.found = sh.insert(slot.hash, v.entry)
	slot.changes = sh.changes
	return slot.found
}

// Put stores a value for the key, present or not, and counts as a use of the key. The
// key's previous object must not be changed afterward, unless Preserve was called.
func (slot *Slot) Put(v Value, deadline int64) {
	e := slot.entry()
	before := e.totals()
	if e == nil {
		e = slot.insert(v)
	} else {
		slot.shard.preserve(e, true)
		slot.shard.noteChange(slot.key)
		slot.Touch()
		e.setValue(v)
	}
	slot.shard.schedule(slot.hash, e, deadline)
	slot.shard.count(slot.key, e.totals().minus(before))
}

// SetDeadline changes when the key expires, and counts as a use of it.
func (slot *Slot) SetDeadline(deadline int64) {
	slot.Preserve()
	slot.Touch()
	e := slot.entry()
	if deadline != expiry.Never || e.place != 0 {
		slot.shard.noteChange(slot.key)
	}
	before := e.totals()
	slot.shard.schedule(slot.hash, e, deadline)
	slot.shard.count(slot.key, e.totals().minus(before))
}

// Remove deletes the key and reports whether it was present. As with Put, the key's
// object must not be changed afterward, unless Preserve was called.
func (slot *Slot) Remove() bool {
	e := slot.entry()
	if e != nil {
		slot.shard.delete(e)
		slot.found, slot.changes = nil, slot.shard.changes
	}
	return e != nil
}

// keyToKeep returns the key of e in a string that keeps no value alive.
func keyToKeep(e *entry) string {
	if e.kind() == boxedKind {
		return e.key()
	}
	return strings.Clone(e.key())
}
