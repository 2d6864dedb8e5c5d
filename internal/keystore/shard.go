package keystore

import (
	"sync"

	"github.com/redisds/redisds/internal/expiry"
)

// A shard is a table, its lock, and the state that must be updated when the table
// changes.
type shard struct {
	mu      sync.Mutex
	epoch   uint32 // the epoch of the last snapshot that the shard joined
	changes uint32 // counts the times that entries may have moved
	store   *Store

	saving   *Snapshot // nil unless a snapshot still needs some of the entries
	incoming *part     // nil unless a batch is being merged
	watched  *watches  // nil if no key is watched

	phase       uint32 // decides which accesses move the clock
	rehashKnown bool   // background maintenance knows that the table is rehashing
	grouped     bool   // locked by a Group, which adds pendingLen to the total when it unlocks

	table
	lender     lender
	index      int
	pendingLen int64
	_          cacheLinePad
}

// lookUp returns the entry for key, or nil. It removes one that has expired by now.
func (sh *shard) lookUp(hash uint64, key string, now int64) *entry {
	if sh.incoming != nil {
		sh.mergeKey(hash, key)
	}
	if sh.rehashKnown {
		sh.entries.Rehash(1)
	}
	e := sh.find(hash, key)
	if e != nil && e.place != 0 && sh.deadline(e) <= now {
		sh.expire(e)
		return nil
	}
	return e
}

// count adds the change of one key to the totals.
func (sh *shard) count(key string, change totals) {
	if change == (totals{}) {
		return
	}
	if p := sh.incoming; p != nil && !p.committed && p.replaces(sh.store.hash(key), key) {
		p.replaced = p.replaced.plus(change)
	}
	if sh.grouped {
		sh.pendingLen, change.len = sh.pendingLen+change.len, 0
	}
	sh.store.add(change)
}

// insert adds an entry, and leaves the totals to the caller.
func (sh *shard) insert(hash uint64, e entry) *entry {
	sh.noteChange(e.key())
	added := sh.add(hash, e)
	sh.moved()
	return added
}

// discard removes an entry, and leaves the totals to the caller.
func (sh *shard) discard(e *entry) {
	sh.noteChange(e.key())
	sh.preserve(e, true)
	sh.remove(e)
	sh.moved()
}

func (sh *shard) delete(e *entry) {
	sh.count(e.key(), totals{}.minus(e.totals()))
	sh.discard(e)
}

func (sh *shard) expire(e *entry) {
	sh.store.expirations.Add(1)
	sh.lapse(e)
}

func (sh *shard) evict(e *entry) {
	sh.store.evictions.Add(1)
	sh.lapse(e)
}

func (sh *shard) lapse(e *entry) {
	if lapsed := sh.store.Lapsed; lapsed != nil {
		lapsed(sh.index, e.key())
	}
	sh.delete(e)
}

// moved must be called after each insert and removal, because entries may have moved.
func (sh *shard) moved() {
	if sh.changes++; !sh.rehashKnown && sh.entries.Rehashing() {
		sh.rehashKnown = true
		sh.store.alarm.WakeBy(0)
	}
}

func (sh *shard) schedule(hash uint64, e *entry, deadline int64) {
	if (deadline != expiry.Never || e.place != 0) && sh.setDeadline(hash, e, deadline) {
		sh.store.alarm.WakeBy(deadline)
	}
}

// clear empties the shard. The caller resets the totals.
func (sh *shard) clear() {
	sh.noteClear()
	if sh.saving != nil {
		sh.saving.adopt(sh)
	}
	if sh.unmerged() {
		sh.incoming = nil
	} else if sh.incoming != nil {
		sh.incoming.replaced = totals{}
	}
	sh.table, sh.pendingLen = sh.store.newTable(), 0
	sh.changes++
}
