package keystore

import (
	"hash/maphash"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/expiry"
	"github.com/redisds/redisds/internal/pages"
)

// A table holds entries and their deadlines. It takes no locks and keeps no totals.
type table struct {
	entries *dict.Dict[entry, struct{}]
	seed    maphash.Seed

	// An entry whose mark differs from this one is still needed by the snapshot in
	// progress. Flipping this mark therefore makes every entry needed, in O(1) time.
	mark uint32

	agedAt uint64 // the tick at which usages were last aged

	volatile  pages.Array[timed] // the deadlines, like Redis's expires dict
	deadlines expiry.Index       // a lower bound on the deadlines in each group of volatile
	latest    int64              // no deadline is after it
}

// A timed is a deadline and the hash of its key. Entries move, so they are found by hash.
type timed struct {
	deadline int64
	hash     uint32
}

// groupLen is how many elements of the volatile array share one bound in the index.
const groupLen = 16

func (s *Store) newTable() table {
	seed := s.seed
	entries, _ := dict.New[entry, struct{}](dict.Options[entry]{ // a Hash alone is always valid
		Hash: func(e entry) uint64 { return maphash.String(seed, e.key()) },
	})
	return table{entries: entries, seed: seed, agedAt: s.ticks.Load()}
}

func (t *table) len() int { return t.entries.Len() }

func (t *table) hash(e *entry) uint64 { return maphash.String(t.seed, e.key()) }

// find returns the entry for key, or nil. The pointer is valid until an entry is added or
// removed.
func (t *table) find(hash uint64, key string) *entry {
	return t.entries.KeyFunc(hash, func(e *entry) bool { return e.key() == key })
}

// add copies in an entry whose key is absent, and gives it no deadline.
func (t *table) add(hash uint64, e entry) *entry {
	e.place, e.bits = 0, e.bits&^markBit|t.mark
	t.entries.Set(e, struct{}{})
	return t.entries.KeyFunc(hash, func(added *entry) bool { return added.content == e.content })
}

func (t *table) remove(e *entry) {
	t.setDeadline(0, e, expiry.Never)
	t.entries.Delete(*e)
}

func (t *table) deadline(e *entry) int64 {
	if e.place == 0 {
		return expiry.Never
	}
	return t.volatile.At(e.place - 1).deadline
}

// volatileEntry returns the entry at index i of the volatile array.
func (t *table) volatileEntry(i uint32) *entry {
	return t.entries.KeyFunc(uint64(t.volatile.At(i).hash), func(e *entry) bool { return e.place == i+1 })
}

// setDeadline sets the deadline of e, and reports whether it is now the table's earliest.
func (t *table) setDeadline(hash uint64, e *entry, deadline int64) bool {
	switch {
	case deadline == expiry.Never && e.place == 0:
		return false
	case deadline == expiry.Never:
		t.unlist(e)
		return false
	case e.place == 0:
		e.place = t.volatile.Push(timed{deadline, uint32(hash)}) + 1
	default:
		t.volatile.At(e.place - 1).deadline = deadline
	}
	t.latest = max(t.latest, deadline)
	return t.deadlines.Note(int((e.place-1)/groupLen), deadline)
}

// unlist takes e out of the volatile array, whose last element fills the gap.
func (t *table) unlist(e *entry) {
	i, last := e.place-1, t.volatile.Len()-1
	if e.place = 0; i != last {
		t.volatileEntry(last).place, *t.volatile.At(i) = i+1, *t.volatile.At(last)
		t.deadlines.Note(int(i/groupLen), t.volatile.At(i).deadline)
	}
	if t.volatile.Truncate(last); last%groupLen == 0 {
		t.deadlines.Raise(int(last/groupLen), expiry.Never)
		t.deadlines.Trim(int(last / groupLen))
	}
}

// allExpired reports whether the table is known to have no live entry.
func (t *table) allExpired(now int64) bool {
	return t.len() == 0 || t.len() == int(t.volatile.Len()) && t.latest <= now
}
