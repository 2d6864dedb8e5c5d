package cache

import (
	"cmp"
	"fmt"
	"time"

	"github.com/redisds/redisds/internal/cachestore"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/eviction"
)

// A Cache maps keys to values, which may expire or be evicted. Create one with [New]; the
// methods of the zero value panic. Unless its comment says otherwise, each method is
// atomic and takes O(1) time, not counting evictions.
//
// Like a map, a Cache does not copy the memory that keys and values refer to. A substring
// keeps the whole original string in memory, so copy it with [strings.Clone]. A key must
// not point into a buffer that will be reused, as the strings from some web frameworks
// do.
type Cache[K comparable, V any] struct {
	noJSON
	store   *cachestore.Store[K, V]
	options Options[K, V]
	loads   []map[K]*load[K, V] // the loads in progress in each shard, guarded by the shard's lock

	_         [64]byte // keeps loadStats off the cache line that every read uses
	loadStats loadStats
}

// New returns an empty cache. It fails with [ErrOptions] if the options are invalid.
func New[K comparable, V any](options Options[K, V]) (*Cache[K, V], error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	config := cachestore.Config[K, V]{
		MaxEntries: options.MaxEntries,
		MaxCost:    options.MaxCost,
		Policy:     eviction.Policy(cmp.Or(options.Policy, AllKeysLRU)),
		Samples:    options.Samples,
	}
	if report := options.OnRemove; report != nil {
		config.OnRemove = func(key K, value V, reason cachestore.Reason) { report(key, value, Reason(reason)) }
	}
	c := &Cache[K, V]{store: cachestore.New(config), options: options}
	c.loads = make([]map[K]*load[K, V], c.store.Shards())
	return c, nil
}

// made panics unless c came from New, and returns its store.
func (c *Cache[K, V]) made() *cachestore.Store[K, V] {
	if c.store == nil {
		panic("cache: Cache was not made by New")
	}
	return c.store
}

// Len returns the number of entries, like DBSIZE. The number includes expired entries
// that have not been removed yet.
func (c *Cache[K, V]) Len() int { return c.made().Len() }

// Get returns the value of key, if it is present, like GET. It counts as a use of
// the key, and as a hit or a miss.
func (c *Cache[K, V]) Get(key K) (value V, ok bool) {
	value, e, _ := c.made().Get(key)
	return value, e != nil
}

// Peek is like [Cache.Get], but does not count as a use, a hit or a miss.
func (c *Cache[K, V]) Peek(key K) (value V, ok bool) {
	if e := c.made().Peek(key); e != nil {
		return c.store.Value(e), true
	}
	return value, false
}

// Set stores value under key with the default TTL, like SET. It fails with
// [ErrTooLarge], [ErrFull] or [ErrInvalid], and then evicts nothing.
func (c *Cache[K, V]) Set(key K, value V) error { return c.SetWithTTL(key, value, c.ttlOf(key, value)) }

// SetWithTTL is like [Cache.Set], but uses the given TTL, which may be [Forever].
func (c *Cache[K, V]) SetWithTTL(key K, value V, ttl time.Duration) error {
	terms, now, err := c.termsOf(key, value, ttl)
	if err != nil {
		return err
	}
	var slot cachestore.Slot[K, V]
	c.store.LockToPut(&slot, key, terms.Cost, now)
	defer slot.Unlock()
	return c.put(&slot, key, value, terms)
}

// SetIfAbsent is like [Cache.Set], but stores the value only if key is absent, like SET
// with NX. It reports whether it stored the value.
func (c *Cache[K, V]) SetIfAbsent(key K, value V) (added bool, err error) {
	terms, _, err := c.termsOf(key, value, c.ttlOf(key, value))
	var slot cachestore.Slot[K, V]
	c.store.LockToPut(&slot, key, terms.Cost, 0)
	defer slot.Unlock()
	if slot.Entry != nil {
		return false, nil
	}
	if err == nil {
		err = c.put(&slot, key, value, terms)
	}
	return err == nil, err
}

// termsOf returns the cost, deadline and refresh time of a new value. It also returns the
// current time if it had to read the clock, and otherwise 0.
func (c *Cache[K, V]) termsOf(key K, value V, ttl time.Duration) (terms cachestore.Terms, now int64, err error) {
	if c.made(); ttl <= 0 {
		return terms, 0, fmt.Errorf("%w: TTL %v", ErrInvalid, ttl)
	}
	cost, err := c.costOf(key, value)
	if ttl != Forever || c.options.RefreshAfter != 0 {
		now = c.store.Now()
	}
	return cachestore.Terms{Cost: cost, Deadline: deadline(now, ttl), Slide: c.slide(ttl), RefreshAt: c.nextRefresh(now)}, now, err
}

// costOf returns the cost of an entry, or ErrInvalid if the cost or the key is invalid.
func (c *Cache[K, V]) costOf(key K, value V) (cost int64, err error) {
	if cost = 1; c.options.Cost != nil {
		cost = c.options.Cost(key, value)
	}
	if cost < 0 {
		return 0, fmt.Errorf("%w: cost %d", ErrInvalid, cost)
	}
	return cost, checkKey(key)
}

func checkKey[K comparable](key K) error {
	if checked.IsNaN(key) {
		return fmt.Errorf("%w: key %v", ErrInvalid, key)
	}
	return nil
}

func (c *Cache[K, V]) put(slot *cachestore.Slot[K, V], key K, value V, terms cachestore.Terms) error {
	err := slot.Put(key, value, terms, true)
	if err == nil {
		c.overtakeLoad(slot, key)
	}
	return err
}

// Delete removes key and reports whether it was present, like DEL.
func (c *Cache[K, V]) Delete(key K) bool {
	var slot cachestore.Slot[K, V]
	c.made().Lock(&slot, key)
	defer slot.Unlock()
	return c.remove(&slot, key, cachestore.Deleted)
}

func (c *Cache[K, V]) remove(slot *cachestore.Slot[K, V], key K, reason cachestore.Reason) bool {
	c.overtakeLoad(slot, key)
	return slot.Remove(reason)
}

// Clear removes all entries atomically, like FLUSHDB. It takes O(n) time if
// [Options.OnRemove] is set.
func (c *Cache[K, V]) Clear() { c.made().Clear(func() { clear(c.loads) }) }
