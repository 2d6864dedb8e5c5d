package cache

import (
	"cmp"
	"context"

	"github.com/redisds/redisds/internal/cachestore"
)

// await joins or starts a load of each key, and waits for them all. It passes each loaded
// value, with the error of its load, to receive, and returns the first error.
func (c *Cache[K, V]) await(ctx context.Context, keys []K, from source[K, V], receive func(K, V, error)) (err error) {
	for _, key := range keys {
		if err := cmp.Or(ctx.Err(), checkKey(key)); err != nil {
			return err
		}
	}
	own, loads := newLoad(ctx, from), make([]*load[K, V], len(keys))
	defer func() {
		for _, l := range loads {
			l.leave()
		}
	}()
	var removed cachestore.Removals[K, V]
	for i, key := range keys {
		loads[i] = c.join(key, own, receive, &removed)
	}
	c.start(own)
	c.store.Report(removed) // only now, since OnRemove may wait for a key of this load

	for i, l := range loads {
		if l == nil {
			continue
		}
		select {
		case <-l.done:
		case <-ctx.Done():
			return ctx.Err()
		}
		if value, ok := l.values[keys[i]]; ok {
			receive(keys[i], value, l.err)
		}
		err = cmp.Or(err, l.err)
	}
	return err
}

// join returns the load to wait for: the one in progress for key if there is one, and
// otherwise own. If the value has been stored meanwhile, join passes it to receive and
// returns nil.
func (c *Cache[K, V]) join(key K, own *load[K, V], receive func(K, V, error), removed *cachestore.Removals[K, V]) *load[K, V] {
	var slot cachestore.Slot[K, V]
	c.store.Lock(&slot, key)
	defer slot.UnlockInto(removed)
	switch l := c.loads[slot.Shard()][key]; {
	case slot.Entry != nil:
		receive(key, c.store.Value(slot.Entry), nil)
		return nil
	case l.enter():
		return l
	default:
		own.enter()
		c.list(&slot, key, own)
		return own
	}
}

// refresh starts one load of the entries that are still current and not being loaded.
func (c *Cache[K, V]) refresh(ctx context.Context, stale []*cachestore.Entry[K, V], from source[K, V]) {
	l := newLoad(ctx, from)
	l.isRefresh = true
	l.enter() // so that a caller who joins and leaves cannot cancel it before all its keys are listed
	var removed cachestore.Removals[K, V]
	for _, e := range stale {
		var slot cachestore.Slot[K, V]
		if c.store.Lock(&slot, e.Key); slot.Entry == e && !c.loads[slot.Shard()][e.Key].underWay() {
			c.list(&slot, e.Key, l)
		}
		slot.UnlockInto(&removed)
	}
	c.start(l)
	l.waiters.Add(-1) // not leave, which would cancel it
	c.store.Report(removed)
}

func (c *Cache[K, V]) list(slot *cachestore.Slot[K, V], key K, l *load[K, V]) {
	loads := &c.loads[slot.Shard()]
	if *loads == nil {
		*loads = map[K]*load[K, V]{}
	}
	(*loads)[key], l.keys = l, append(l.keys, key)
}

// overtakeLoad makes sure that a load of key that is in progress will not store its
// result.
func (c *Cache[K, V]) overtakeLoad(slot *cachestore.Slot[K, V], key K) {
	if loads := &c.loads[slot.Shard()]; *loads != nil {
		if delete(*loads, key); len(*loads) == 0 {
			*loads = nil
		}
	}
}
