package cachestore

import (
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/internal/eviction"
)

// An Entry is a key and its value. Only a value that is one word is ever overwritten.
type Entry[K comparable, V any] struct {
	deadline int64 // first, so that it is aligned for atomic use on 32 bits
	next     atomic.Pointer[Entry[K, V]]
	hash     uint32
	used     uint32 // an eviction.Usage; like deadline, written non-atomically until the entry is linked
	Key      K
	value    V
	extras   *extras // nil unless the entry has a cost other than 1, a slide or a refresh time
}

// extras are the terms that most caches do not use.
type extras struct {
	cost, slide int64
	refreshAt   atomic.Int64
}

// Terms holds the cost and the timing of an entry. Times are on the store's clock.
type Terms struct {
	Cost      int64
	Deadline  int64 // or expiry.Never
	Slide     int64 // if not 0, each hit sets the deadline to this long after the hit
	RefreshAt int64 // 0 for never
}

func (t Terms) usual() bool { return t.Cost == 1 && t.Slide == 0 && t.RefreshAt == 0 }

func newEntry[K comparable, V any](key K, value V, t Terms) *Entry[K, V] {
	if t.usual() {
		return &Entry[K, V]{deadline: t.Deadline, Key: key, value: value}
	}
	both := &struct { // in one allocation
		entry  Entry[K, V]
		extras extras
	}{Entry[K, V]{deadline: t.Deadline, Key: key, value: value}, extras{cost: t.Cost, slide: t.Slide}}
	if both.entry.extras = &both.extras; t.RefreshAt != 0 {
		both.extras.refreshAt.Store(t.RefreshAt)
	}
	return &both.entry
}

// Terms returns the current terms of e.
func (e *Entry[K, V]) Terms() Terms {
	if x := e.extras; x != nil {
		return Terms{x.cost, e.Deadline(), x.slide, x.refreshAt.Load()}
	}
	return Terms{Cost: 1, Deadline: e.Deadline()}
}

// Deadline returns when e expires, or expiry.Never.
func (e *Entry[K, V]) Deadline() int64 { return atomic.LoadInt64(&e.deadline) }

// Cost returns the cost of e.
func (e *Entry[K, V]) Cost() int64 {
	if e.extras == nil {
		return 1
	}
	return e.extras.cost
}

// ClaimRefresh reports whether e is due for a refresh, and if so postpones the next
// refresh to later. If several goroutines call it at once, only one gets true.
func (e *Entry[K, V]) ClaimRefresh(now, later int64) bool {
	at := e.Terms().RefreshAt
	return at != 0 && at <= now && e.extras.refreshAt.CompareAndSwap(at, later)
}

// PutOffRefresh sets when e is next due for a refresh, if it is ever to have one.
func (e *Entry[K, V]) PutOffRefresh(until int64) {
	if e.Terms().RefreshAt != 0 {
		e.extras.refreshAt.Store(until)
	}
}

// slide extends the deadline after a hit. It skips a very small extension, or every
// processor would keep writing to a hot entry.
func (e *Entry[K, V]) slide(now int64) {
	ttl := e.extras.slide
	for deadline := Later(now, ttl); ; {
		old := e.Deadline()
		if deadline-old <= min(ttl/1024, int64(time.Millisecond)) || atomic.CompareAndSwapInt64(&e.deadline, old, deadline) {
			return
		}
	}
}

func (e *Entry[K, V]) usage() eviction.Usage { return eviction.Usage(atomic.LoadUint32(&e.used)) }

func (e *Entry[K, V]) setUsage(u eviction.Usage) { atomic.StoreUint32(&e.used, uint32(u)) }

func (e *Entry[K, V]) amount() amount { return amount{1, e.Cost()} }
