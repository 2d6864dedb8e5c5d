package cache

import (
	"iter"
	"time"

	"github.com/redisds/redisds/internal/cachestore"
	"github.com/redisds/redisds/internal/expiry"
)

// All yields the entries in no particular order, and does not count as a use of them. The
// loop body may use the cache. All takes a snapshot of one shard at a time, so a key that
// is present during the whole loop is yielded exactly once.
func (c *Cache[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		c.live(func(e liveEntry[K, V]) bool { return yield(e.key, e.value) })
	}
}

type liveEntry[K comparable, V any] struct {
	key      K
	value    V
	deadline int64
}

func (c *Cache[K, V]) live(yield func(liveEntry[K, V]) bool) {
	var entries []liveEntry[K, V]
	for shard := range c.made().Shards() {
		entries = entries[:0]
		c.store.VisitLive(shard, func(key K, value V, deadline int64) { entries = append(entries, liveEntry[K, V]{key, value, deadline}) })
		for _, e := range entries {
			if !yield(e) {
				return
			}
		}
	}
}

// An Entry holds what [Cache.Restore] needs to put a value into another cache, which may
// be in another process.
type Entry[K comparable, V any] struct {
	Key      K
	Value    V
	Deadline time.Time // when it expires, or zero if it does not
}

// Entries is like [Cache.All], but also yields each entry's deadline. Use it with
// [Cache.Restore] to keep the contents across a restart.
func (c *Cache[K, V]) Entries() iter.Seq[Entry[K, V]] {
	return func(yield func(Entry[K, V]) bool) {
		// The wall clock is read first, so that no deadline comes out later than it is.
		wall, now := time.Now().Round(0), c.made().Now()
		for e := range c.live {
			entry := Entry[K, V]{Key: e.key, Value: e.value}
			if e.deadline != expiry.Never {
				entry.Deadline = wall.Add(time.Duration(e.deadline - now))
			}
			if !yield(entry) {
				return
			}
		}
	}
}

// Restore stores an entry with its deadline, and returns the same errors as [Cache.Set].
// It does nothing if the entry has expired, or if the key is present, since the present
// value is newer. For the same reason, a load of the key that is in progress will replace
// the restored value.
//
// The value's age is unknown, so with [Options.RefreshAfter] it is due for a refresh at
// once. With [Options.SlidingTTL], each hit gives it the TTL that Set would give it.
func (c *Cache[K, V]) Restore(entry Entry[K, V]) error {
	now, ttl := c.made().Now(), Forever
	if !entry.Deadline.IsZero() {
		if ttl = min(time.Until(entry.Deadline), Forever-1); ttl <= 0 {
			return nil
		}
	}
	cost, err := c.costOf(entry.Key, entry.Value)
	if err != nil {
		return err
	}
	terms := cachestore.Terms{Cost: cost, Deadline: deadline(now, ttl), RefreshAt: min(c.nextRefresh(now), now)}
	if ttl != Forever && c.options.SlidingTTL {
		terms.Slide = c.slide(max(c.ttlOf(entry.Key, entry.Value), 0))
	}
	var slot cachestore.Slot[K, V]
	c.store.LockToPut(&slot, entry.Key, cost, 0)
	defer slot.Unlock()
	if slot.Entry != nil {
		return nil
	}
	return slot.Put(entry.Key, entry.Value, terms, true) // not c.put, which would discard the result of a load
}
