package keyspace

import (
	"maps"
	"slices"
	"strings"

	"github.com/redisds/redisds/internal/keystore"
)

// A Watch lets a transaction depend on keys that were read earlier, like WATCH. Use it
// for work that is too slow to do under a lock: watch the keys, read them, compute the
// result, and store it with [Watch.Transact]. If Transact fails with [ErrChanged], start
// again.
//
// A key changes when it is written, deleted or evicted, when it expires, and when its TTL
// is set. An [Update] or a [Shrink] that leaves a small value as it was does not count as
// a change. On a large value or a stream, either one always counts.
//
// A Watch is not safe for concurrent use. Create one with [DB.Watch]; the zero value
// panics.
type Watch struct {
	db     *DB
	stamps map[string]keystore.Stamp
}

// Watch starts watching keys, which need not exist. Call Close when done.
func (db *DB) Watch(keys ...string) *Watch {
	db.made()
	w := &Watch{db, map[string]keystore.Stamp{}}
	w.Add(keys...)
	return w
}

// Add starts watching more keys. It has no effect on a key that is already watched.
func (w *Watch) Add(keys ...string) {
	for _, key := range keys {
		if _, watched := w.stamps[key]; !watched {
			var slot keystore.Slot
			w.db.made().Lock(&slot, key)
			w.stamps[strings.Clone(key)] = slot.Watch()
			slot.Unlock()
		}
	}
}

// Transact calls [DB.Transact] with both keys and the watched keys. If a watched key has
// changed, it fails with [ErrChanged] and does not call f.
func (w *Watch) Transact(keys []string, f func(*Tx) error) error {
	return w.db.Transact(slices.AppendSeq(slices.Clip(keys), maps.Keys(w.stamps)), w.unlessChanged(f))
}

// TransactAll calls [DB.TransactAll]. If a watched key has changed, it fails with
// [ErrChanged] and does not call f.
func (w *Watch) TransactAll(f func(*Tx) error) error { return w.db.TransactAll(w.unlessChanged(f)) }

func (w *Watch) unlessChanged(f func(*Tx) error) func(*Tx) error {
	return func(tx *Tx) error {
		for key, stamp := range w.stamps {
			if tx.hold(key); stamp.IsStale() {
				return ErrChanged
			}
		}
		return f(tx)
	}
}

// Close stops watching, like UNWATCH. The Watch can then be used again, with Add.
func (w *Watch) Close() {
	for key, stamp := range w.stamps {
		var slot keystore.Slot
		w.db.store.Lock(&slot, key)
		slot.Unwatch(stamp)
		slot.Unlock()
	}
	w.stamps = map[string]keystore.Stamp{}
}
