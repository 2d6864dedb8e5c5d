package cachestore

import (
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/expiry"
)

// A shard is one hash table. Only its atomic fields may be read without its lock.
type shard[K comparable, V any] struct {
	table    atomic.Pointer[table[K, V]] // nil until the first insert
	occupied atomic.Bool
	timed    atomic.Bool // the shard has had a deadline, so readers read the clock before their lookup
	index    int
	_        cacheLinePad // a hit needs only what is above, which seldom changes

	mu       sync.Mutex
	version  atomic.Uint32
	changing bool // version is odd
	random   rand.PCG
	moved    int // buckets with a lower index have moved to the next table

	held, volatile         amount // all entries, and those with deadlines
	evictions, expirations uint64
	sampler                *sampler // nil until needed, as many caches never evict
	_                      cacheLinePad
}

// A table is an array of chains. During a rehash it leads to the next one.
type table[K comparable, V any] struct {
	buckets   []link[K, V]
	next      atomic.Pointer[table[K, V]]
	deadlines expiry.Index // a lower bound on the deadlines in each group of buckets
}

type link[K comparable, V any] = atomic.Pointer[Entry[K, V]]

const groupBuckets = 16

func (t *table[K, V]) indexOf(hash uint32) int { return int(hash & uint32(len(t.buckets)-1)) }

// find returns the entry for key, expired or not, or nil. Without the lock it can miss
// one that is present.
func (sh *shard[K, V]) find(hash uint32, key K) *Entry[K, V] {
	for t := sh.table.Load(); t != nil; t = t.next.Load() {
		for e := t.buckets[t.indexOf(hash)].Load(); e != nil; e = e.next.Load() {
			if e.hash == hash && e.Key == key {
				return e
			}
		}
	}
	return nil
}

// all yields every entry. Without the lock it can skip or repeat one.
func (sh *shard[K, V]) all(yield func(*Entry[K, V]) bool) {
	for t := sh.table.Load(); t != nil; t = t.next.Load() {
		for i := range t.buckets {
			for e := t.buckets[i].Load(); e != nil; e = e.next.Load() {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// roll returns a random number.
func (sh *shard[K, V]) roll() uint32 { return uint32(sh.random.Uint64()) }

// beginChange makes the version odd until unlock, so that a reader that misses takes the
// lock.
func (sh *shard[K, V]) beginChange() {
	if !sh.changing {
		sh.changing = true
		sh.version.Add(1)
	}
}

func (sh *shard[K, V]) unlock() {
	if sh.changing {
		sh.changing = false
		sh.version.Add(1)
	}
	sh.mu.Unlock()
}

// tableFor returns the one table in which an entry with that hash can be.
func (sh *shard[K, V]) tableFor(hash uint32) *table[K, V] {
	t := sh.table.Load()
	if sh.moved > 0 && t.indexOf(hash) < sh.moved {
		return t.next.Load()
	}
	return t
}

func (sh *shard[K, V]) bucket(hash uint32) *link[K, V] {
	t := sh.tableFor(hash)
	return &t.buckets[t.indexOf(hash)]
}

// linkTo returns the bucket or the next field that points to e.
func (sh *shard[K, V]) linkTo(e *Entry[K, V]) *link[K, V] {
	l := sh.bucket(e.hash)
	for l.Load() != e {
		l = &l.Load().next
	}
	return l
}

// note records the deadline of e, and reports whether it is now the table's earliest.
func (t *table[K, V]) note(e *Entry[K, V]) bool {
	return t.deadlines.Note(t.indexOf(e.hash)/groupBuckets, e.Deadline())
}

// push puts e at the head of its chain, and reports whether its deadline is now the
// earliest.
func (t *table[K, V]) push(e *Entry[K, V]) bool {
	i := t.indexOf(e.hash)
	e.setNext(t.buckets[i].Load())
	t.buckets[i].Store(e)
	return t.note(e)
}

// setNext sets e.next. It avoids the atomic write if the link is unchanged, as it is for
// a new entry that ends its chain.
func (e *Entry[K, V]) setNext(next *Entry[K, V]) {
	if e.next.Load() != next {
		e.next.Store(next)
	}
}

// insert adds e, whose key is absent, and reports whether its deadline is now the
// earliest.
func (sh *shard[K, V]) insert(e *Entry[K, V]) bool {
	if sh.table.Load() == nil {
		sh.table.Store(newTable[K, V](minBuckets))
	}
	if sh.held.entries == 0 {
		sh.occupied.Store(true)
	}
	sh.count(e, e.amount())
	return sh.tableFor(e.hash).push(e)
}

// replace puts e in the place of old, so that a reader finds one or the other.
func (sh *shard[K, V]) replace(old, e *Entry[K, V]) {
	e.setNext(old.next.Load())
	sh.linkTo(old).Store(e)
	sh.count(old, amount{}.minus(old.amount()))
	sh.count(e, e.amount())
}

// unlink removes e from its chain. e keeps its next field, because a reader may be at e.
func (sh *shard[K, V]) unlink(e *Entry[K, V]) {
	sh.beginChange()
	sh.linkTo(e).Store(e.next.Load())
	if sh.count(e, amount{}.minus(e.amount())); sh.held.entries == 0 {
		sh.occupied.Store(false)
	}
}

func (sh *shard[K, V]) count(e *Entry[K, V], delta amount) {
	if sh.held = sh.held.plus(delta); e.Deadline() != expiry.Never {
		if sh.volatile = sh.volatile.plus(delta); !sh.timed.Load() {
			sh.timed.Store(true)
		}
	}
}

func (sh *shard[K, V]) clear() {
	sh.beginChange()
	sh.table.Store(nil)
	sh.occupied.Store(false)
	sh.moved, sh.held, sh.volatile, sh.sampler = 0, amount{}, amount{}, nil
}
