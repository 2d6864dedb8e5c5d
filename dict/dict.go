package dict

import (
	"hash/maphash"
	"slices"
	"sync/atomic"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/pages"
)

// A Dict maps keys to values. The zero value is empty and ready to use. A Dict
// must not be copied after first use; call Clone.
type Dict[K comparable, V any] struct {
	noJSON
	contents[K, V]
	seed    maphash.Seed
	options Options[K]
	policy  ResizePolicy

	changes uint         // counts inserts and deletes, so that Update notices those of its callback
	loops   atomic.Int32 // loops in progress; atomic because concurrent readers start them too
}

// contents is what Clear discards.
type contents[K comparable, V any] struct {
	entries     pages.Array[entry[K, V]]
	old, next   table // next has buckets only during a rehash
	rehashIndex int   // buckets of old with a lower index have moved
	holes       link  // chained through their hash fields
	prefetched  link
	mayShrink   bool // something was deleted since the last growth
}

type entry[K comparable, V any] struct {
	value V // first, so that an empty V takes no room
	key   K
	hash  uint32
	next  link
}

// Len returns the number of entries in O(1), like dictSize.
func (d *Dict[K, V]) Len() int { return d.old.used + d.next.used }

// Get returns the value for key in O(1), like dictFind. It takes a rehash step,
// and so may write to d.
func (d *Dict[K, V]) Get(key K) (V, bool) {
	if d.Rehashing() {
		d.step()
	}
	return d.Peek(key)
}

// Peek is like Get, but takes no rehash step, so it does not write to d.
func (d *Dict[K, V]) Peek(key K) (value V, ok bool) {
	if d.old.size == 0 {
		return value, false
	}
	if d.options.Hash != nil || d.Rehashing() {
		if _, e := d.find(d.hash(key), key); e != nil {
			return e.value, true
		}
		return value, false
	}
	// The usual case is inlined. The fewer instructions it has, the more lookups the
	// processor can overlap while each waits for memory.
	hash := uint32(maphash.Comparable(d.seed, key))
	for l := d.old.candidates(hash); l != none; {
		e := d.at(l)
		if e.hash == hash && e.key == key {
			return e.value, true
		}
		l = e.next
	}
	return value, false
}

// PeekFunc is like Peek, for a caller that has the key in another form, such as the bytes
// of a string. It returns the entry whose key satisfies match. It calls match only with
// keys for which [Options.Hash] returns hash. It panics if d has no Hash option.
func (d *Dict[K, V]) PeekFunc(hash uint64, match func(K) bool) (key K, value V, ok bool) {
	if d.options.Hash == nil {
		panic("dict: PeekFunc needs Options.Hash")
	}
	for t := &d.old; t != nil && t.size != 0; t = d.after(t) {
		for l := t.candidates(uint32(hash)); l != none; {
			e := d.at(l)
			if e.hash == uint32(hash) && match(e.key) {
				return e.key, e.value, true
			}
			l = e.next
		}
	}
	return key, value, false
}

// KeyFunc is like PeekFunc, for keys that also hold data, as Redis's keys do. It returns
// the address of the stored key, or nil. The caller may modify that key, like dictSetKey,
// as long as its hash stays the same and it stays different from the other keys. The
// address is valid until a key is next added or deleted.
func (d *Dict[K, V]) KeyFunc(hash uint64, match func(*K) bool) *K {
	if d.options.Hash == nil {
		panic("dict: KeyFunc needs Options.Hash")
	}
	for t := &d.old; t != nil && t.size != 0; t = d.after(t) {
		for l := t.candidates(uint32(hash)); l != none; {
			e := d.at(l)
			if e.hash == uint32(hash) && match(&e.key) {
				return &e.key
			}
			l = e.next
		}
	}
	return nil
}

// Contains reports whether key is present, in O(1). It writes nothing.
func (d *Dict[K, V]) Contains(key K) bool {
	_, ok := d.Peek(key)
	return ok
}

// Set stores value under key in O(1), like dictReplace, and returns the value
// that it replaced, if any.
func (d *Dict[K, V]) Set(key K, value V) (old V, replaced bool) {
	hash := d.prepare(key)
	if _, e := d.find(hash, key); e != nil {
		old, e.value = e.value, value
		return old, true
	}
	d.insert(hash, key, value)
	return old, false
}

// Delete removes key in O(1), like dictDelete, and returns its value, if any.
func (d *Dict[K, V]) Delete(key K) (value V, ok bool) {
	if d.Len() == 0 {
		return value, false
	}
	l, e := d.find(d.prepare(key), key)
	if e == nil {
		return value, false
	}
	value = e.value
	d.remove(l)
	return value, true
}

// Clear removes all entries and frees the tables in O(1), like dictEmpty.
func (d *Dict[K, V]) Clear() {
	d.contents = contents[K, V]{}
	d.changes++
}

// Clone returns a copy of d in O(n), with the same hash, options and rehash
// progress. Keys and values are copied by assignment.
func (d *Dict[K, V]) Clone() *Dict[K, V] {
	c := &Dict[K, V]{contents: d.contents, seed: d.seed, options: d.options, policy: d.policy}
	c.entries = d.entries.Clone()
	for _, t := range c.tables() {
		t.pages = slices.Clone(t.pages)
		for i, p := range t.pages {
			t.pages[i] = slices.Clone(p)
		}
	}
	c.closeHoles()
	return c
}

// MemoryUsage estimates in O(1) the bytes of heap that d occupies, without
// whatever its keys and values point to.
func (d *Dict[K, V]) MemoryUsage() int {
	total := footprint.Of[Dict[K, V]]() + d.entries.MemoryUsage()
	for _, t := range d.tables() {
		total += t.allocated*footprint.Size[group]() + len(t.pages)*footprint.Size[[]group]()
	}
	return total
}

// prepare does what comes before every write, and returns the hash of key.
func (d *Dict[K, V]) prepare(key K) uint32 {
	if d.seed == (maphash.Seed{}) {
		d.seed = maphash.MakeSeed()
	}
	if d.Rehashing() {
		d.step()
	}
	return d.hash(key)
}

func (d *Dict[K, V]) hash(key K) uint32 {
	if d.options.Hash != nil {
		return uint32(d.options.Hash(key))
	}
	return uint32(maphash.Comparable(d.seed, key))
}
