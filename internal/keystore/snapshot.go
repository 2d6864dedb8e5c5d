package keystore

import (
	"cmp"
	"slices"
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/object"
)

// A Snapshot holds the keys as they were at one instant. Redis takes a snapshot by
// forking, and the kernel copies each page before it is modified. Here each key is passed
// to a [Keeper] just before it is changed or removed, or when [Snapshot.WalkShard]
// reaches it, whichever comes first. The key is then marked, so that it is passed only
// once.
//
// The snapshot's instant is when the store's epoch changes. A goroutine that has locked
// some shards reads the epoch only once, so the snapshot has either all of its changes or
// none.
type Snapshot struct {
	store     *Store
	keeper    Keeper
	began     int64
	abandoned atomic.Bool
	hasStream atomic.Bool // true once a stream has been seen
	walked    int         // the number of shards walked so far
	cleared   []*table    // for each shard, the table that Clear removed; guarded by the shard's lock
}

// A Keeper takes the keys of a snapshot. Calls for one shard never overlap.
type Keeper interface {
	// Copy must not keep the item's object.
	Copy(shard int, item Item)

	// Take is given a large object that has left the store, so that it need not be copied
	// under a lock.
	Take(item Item)
}

// An Item is a key as a snapshot has it.
type Item struct {
	Key       string
	Object    object.Object
	Deadline  int64
	Idle      time.Duration
	Frequency uint8
}

// Snapshot starts a snapshot, without waiting for any shard. Only one can exist at a
// time. Call Close when done.
func (s *Store) Snapshot(keeper Keeper) *Snapshot {
	s.merging.Lock()
	defer s.merging.Unlock()
	sn := &Snapshot{store: s, keeper: keeper, began: s.now(), cleared: make([]*table, len(s.shards))}
	s.snapshot.Store(sn)
	s.epoch.Add(1)
	return sn
}

// join makes the shard part of the snapshot of an epoch, if it is not yet.
func (sh *shard) join(epoch uint32) {
	if epoch != sh.epoch {
		sh.epoch, sh.saving, sh.mark = epoch, sh.store.snapshot.Load(), sh.mark^markBit
	}
}

// preserve gives e to the snapshot under way, if that still needs it.
func (sh *shard) preserve(e *entry, leaving bool) {
	if sh.saving != nil && e.bits&markBit != sh.mark {
		e.bits ^= markBit
		sh.saving.keep(sh.index, &sh.table, e, &sh.lender, leaving)
	}
}

func (sn *Snapshot) keep(shard int, t *table, e *entry, l *lender, leaving bool) {
	deadline := t.deadline(e)
	if deadline <= sn.began || sn.abandoned.Load() {
		return
	}
	sn.noteStream(t, e)
	item := Item{Key: e.key(), Deadline: deadline, Idle: e.idle(sn.began), Frequency: sn.store.frequency(e)}
	if e.kind() == boxedKind {
		item.Object = e.content.box().object
	} else {
		item.Object = l.open(e, nil)
	}
	if leaving && e.kind() == boxedKind {
		sn.keeper.Take(item)
	} else {
		sn.keeper.Copy(shard, item)
	}
}

func (sn *Snapshot) noteStream(t *table, e *entry) {
	if e.kind() == boxedKind && e.objectType() == object.TypeStream && t.deadline(e) > sn.began {
		sn.hasStream.Store(true)
	}
}

// HasStream reports whether any key of the snapshot is a stream. It must come before the
// walk, and looks at each shard in turn.
func (sn *Snapshot) HasStream() bool {
	for i := 0; i < len(sn.store.shards) && !sn.hasStream.Load(); i++ {
		sh := &sn.store.shards[i]
		sh.lock()
		t := cmp.Or(sn.cleared[i], &sh.table)
		for e := range t.entries.Keys() {
			if e.bits&markBit != t.mark {
				sn.noteStream(t, &e)
			}
		}
		sh.mu.Unlock()
	}
	return sn.hasStream.Load()
}

// adopt takes the whole table of a shard that is being cleared.
func (sn *Snapshot) adopt(sh *shard) {
	cleared := sh.table
	sn.cleared[sh.index], sh.saving = &cleared, nil
}

// WalkShard passes the remaining keys of the next shard to the Keeper, starting with
// shard 0. It locks the shard for a few keys at a time, and calls pause in between. An
// error from pause ends the walk.
func (sn *Snapshot) WalkShard(pause func() error) error {
	const keysAtOnce = 64
	sh := &sn.store.shards[sn.walked]
	sh.lock()
	entries := slices.AppendSeq(make([]entry, 0, sh.len()), sh.entries.Keys())
	sh.mu.Unlock()

	for some := range slices.Chunk(entries, keysAtOnce) {
		sh.lock()
		for i := 0; i < len(some) && sh.saving != nil; i++ {
			if e := sh.find(sh.hash(&some[i]), some[i].key()); e != nil {
				sh.preserve(e, false)
			}
		}
		sh.mu.Unlock()
		clear(some)
		if err := pause(); err != nil {
			return err
		}
	}

	sh.lock()
	cleared := sn.cleared[sh.index]
	sh.saving, sn.cleared[sh.index] = nil, nil
	sh.mu.Unlock()
	if sn.walked++; cleared == nil {
		return nil
	}
	return sn.walkCleared(sh.index, cleared, pause)
}

// walkCleared needs no lock, as nobody else has the table.
func (sn *Snapshot) walkCleared(shard int, t *table, pause func() error) error {
	var l lender
	for e := range t.entries.Keys() {
		if e.bits&markBit == t.mark {
			continue
		}
		sn.keep(shard, t, &e, &l, false)
		if err := pause(); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the snapshot. It still marks the entries of shards that were not walked,
// because the next snapshot relies on every entry being marked.
func (sn *Snapshot) Close() {
	sn.abandoned.Store(true)
	for sn.walked < len(sn.store.shards) {
		_ = sn.WalkShard(func() error { return nil })
	}
	sn.store.snapshot.Store(nil)
}
