package cache

import "fmt"

// SetMaxEntries changes [Options.MaxEntries]; 0 means no limit. It evicts in small
// batches, and returns when the cache is within the new limit. It fails with [ErrOptions]
// if n is negative, or with [ErrFull] if the policy does not allow it to evict enough
// entries.
//
// It can stop partway, if OnRemove panics or if concurrent writes leave too few entries
// that the policy may evict. The limit is then the size that the cache had reached.
//
// The number of shards is fixed by [New], and a cache made for a few hundred entries has
// only a few. If the cache will later be large and have many concurrent writers, create
// it with the large limit and then lower the limit.
func (c *Cache[K, V]) SetMaxEntries(n int) error {
	if c.made(); n < 0 {
		return fmt.Errorf("%w: MaxEntries cannot be negative", ErrOptions)
	}
	return c.store.SetMaxEntries(n)
}

// SetMaxCost is like [Cache.SetMaxEntries], but changes [Options.MaxCost]. The cache must
// have been created with a MaxCost, and cost must be positive.
func (c *Cache[K, V]) SetMaxCost(cost int64) error {
	if c.made(); cost <= 0 || c.options.Cost == nil {
		return fmt.Errorf("%w: MaxCost and Cost need each other", ErrOptions)
	}
	return c.store.SetMaxCost(cost)
}
