package cache

import (
	"math"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/cachestore"
)

// An Action is what the callback of [Cache.Update] wants done with its key.
type Action = dict.Action

// The actions. The value that the callback returns is used only with Store.
const (
	Leave  = dict.Leave  // keeps the entry as it is, as if Peek had read it
	Store  = dict.Store  // stores the value under the key
	Remove = dict.Remove // removes the entry, as Delete does
)

// Update reads and writes key atomically. It calls change with the current value, if
// there is one, and carries out the action that change returns. An existing key keeps its
// TTL. Update returns the same errors as [Cache.Set].
//
// Writes to other keys may wait while change runs, so change should be brief. It must not
// use the cache. If it panics, nothing changes.
func (c *Cache[K, V]) Update(key K, change func(old V, found bool) (V, Action)) error {
	mostCost := int64(1)
	if c.options.Cost != nil {
		mostCost = math.MaxInt64
	}
	var slot cachestore.Slot[K, V]
	c.made().LockToPut(&slot, key, mostCost, 0)
	defer slot.Unlock()
	var old V
	if slot.Entry != nil {
		old = c.store.Value(slot.Entry)
	}
	switch value, action := change(old, slot.Entry != nil); action {
	case Store:
		terms, err := c.updatedTerms(slot.Entry, key, value)
		if err != nil {
			return err
		}
		return c.put(&slot, key, value, terms)
	case Remove:
		c.remove(&slot, key, cachestore.Deleted)
	case Leave:
	}
	return nil
}

// updatedTerms is termsOf for a value that keeps the TTL of old, unless old is nil.
func (c *Cache[K, V]) updatedTerms(old *cachestore.Entry[K, V], key K, value V) (terms cachestore.Terms, err error) {
	if old == nil {
		terms, _, err = c.termsOf(key, value, c.ttlOf(key, value))
		return terms, err
	}
	terms = old.Terms()
	terms.Cost, err = c.costOf(key, value)
	if terms.Slide != 0 {
		terms.Deadline = max(terms.Deadline, cachestore.Later(c.store.Now(), terms.Slide))
	}
	if terms.RefreshAt != 0 {
		terms.RefreshAt = c.nextRefresh(c.store.Now())
	}
	return terms, err
}
