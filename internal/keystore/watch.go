package keystore

import (
	"strings"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/object"
)

type watches = dict.Dict[string, *watch]

// A watch counts the changes to a key for as long as the key has watchers.
type watch struct {
	changes  uint64
	watchers int
}

// A Stamp tells whether a key has changed since it was taken.
type Stamp struct {
	watch   *watch
	changes uint64
}

// Watch returns a stamp for the key, present or not. Call Unwatch when done.
func (slot *Slot) Watch() Stamp {
	sh := slot.shard
	if sh.watched == nil {
		sh.watched = new(watches)
	}
	w, ok := sh.watched.Get(slot.key)
	if !ok {
		w = new(watch)
		sh.watched.Set(strings.Clone(slot.key), w)
	}
	w.watchers++
	return Stamp{w, w.changes}
}

// Unwatch releases a stamp that Watch returned for the key.
func (slot *Slot) Unwatch(s Stamp) {
	if s.watch.watchers--; s.watch.watchers > 0 {
		return
	}
	if slot.shard.watched.Delete(slot.key); slot.shard.watched.Len() == 0 {
		slot.shard.watched = nil
	}
}

// IsStale reports whether the key has changed. The caller must first lock and look up the
// key, because the lookup is what removes an expired key.
func (s Stamp) IsStale() bool { return s.watch.changes != s.changes }

func (sh *shard) noteChange(key string) {
	if sh.watched == nil {
		return
	}
	if w, ok := sh.watched.Get(key); ok {
		w.changes++
	}
}

// noteClear counts a change to each watched key that is present.
func (sh *shard) noteClear() {
	if sh.watched == nil {
		return
	}
	for key, w := range sh.watched.All() {
		hash := sh.store.hash(key)
		if sh.find(hash, key) != nil || sh.unmerged() && sh.incoming.replaces(hash, key) {
			w.changes++
		}
	}
}

// writeBackWatched writes o back, and counts a change unless the key's bytes are the same
// as before. A boxed object would take too long to compare, so it always counts as
// changed.
func (slot *Slot) writeBackWatched(o object.Object, mayGrow bool) {
	describe := func() (k kind, bytes string) {
		if e := slot.entry(); e != nil && e.kind() != boxedKind {
			return e.kind(), string(e.bytes())
		}
		return boxedKind, ""
	}
	if !slot.shard.watched.Contains(slot.key) {
		slot.writeBack(o, mayGrow)
		return
	}
	oldKind, oldBytes := describe()
	slot.writeBack(o, mayGrow)
	if k, bytes := describe(); slot.Present() && (k == boxedKind || k != oldKind || bytes != oldBytes) {
		slot.shard.noteChange(slot.key)
	}
}
