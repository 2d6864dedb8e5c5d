package cache

import (
	"context"

	"github.com/redisds/redisds/internal/cachestore"
)

// GetOrLoad returns the value of key. If key is absent, it calls loader and stores the
// result. Concurrent callers for the same key share one call of loader.
//
//   - If loader fails, all the callers get its error, and nothing is cached. If it
//     panics, they get [ErrLoaderPanicked].
//   - A caller whose ctx is done returns ctx.Err() at once, and the others keep waiting.
//     The loader's context has the values of the first caller's, and is canceled when no
//     caller is waiting any more. Its only deadline is that of [Options.LoadTimeout].
//   - If key is set, deleted or cleared during the load, the callers get the loaded
//     value, but it is not stored. The same holds for a value that does not fit in the
//     cache. OnRemove is not called in either case.
//   - With [Options.RefreshAfter], a hit may also call loader, in the background. If key
//     is written during that refresh, the refreshed value is not stored.
//
// The loader runs on its own goroutine and may use the cache, but must not wait for a key
// that it is loading. It should not set that key either, or it could undo a newer write.
// To give the value a TTL of its own, use [Options.TTLFor].
func (c *Cache[K, V]) GetOrLoad(ctx context.Context, key K, loader func(context.Context, K) (V, error)) (V, error) {
	value, e, now := c.made().Get(key)
	if e == nil {
		return c.loadOne(ctx, key, loader)
	}
	if c.claimRefresh(e, now) {
		c.refresh(ctx, []*cachestore.Entry[K, V]{e}, sourceOf(loader))
	}
	return value, nil
}

func sourceOf[K comparable, V any](loader func(context.Context, K) (V, error)) source[K, V] {
	return func(ctx context.Context, keys []K) (map[K]V, error) {
		value, err := loader(ctx, keys[0])
		return map[K]V{keys[0]: value}, err
	}
}

func (c *Cache[K, V]) loadOne(ctx context.Context, key K, loader func(context.Context, K) (V, error)) (V, error) {
	for { // repeats if it joined a GetOrLoadMany whose loader left this key out
		var value V
		found := false
		err := c.await(ctx, []K{key}, sourceOf(loader), func(_ K, v V, _ error) { value, found = v, true })
		if found || err != nil {
			return value, err
		}
	}
}

// GetOrLoadMany is like [Cache.GetOrLoad] for several keys. It calls loader once, with
// the keys that are absent and not yet being loaded, and waits for the loads in progress
// of the other absent keys. If some keys are due for a refresh, it calls loader a second
// time for those, in the background.
//
// If loader leaves a key out of its result, the key is taken not to exist: it is left out
// of the returned map, and is not cached. If there is an error, the map still holds the
// values that were found.
func (c *Cache[K, V]) GetOrLoadMany(ctx context.Context, keys []K, loader func(context.Context, []K) (map[K]V, error)) (map[K]V, error) {
	c.made()
	values, asked := make(map[K]V, len(keys)), make(map[K]struct{}, len(keys))
	var absent []K
	var stale []*cachestore.Entry[K, V]
	for _, key := range keys {
		if _, repeated := asked[key]; repeated {
			continue
		}
		asked[key] = struct{}{}
		value, e, now := c.store.Get(key)
		if e == nil {
			absent = append(absent, key)
			continue
		}
		if values[key] = value; c.claimRefresh(e, now) {
			stale = append(stale, e)
		}
	}
	if stale != nil {
		c.refresh(ctx, stale, loader)
	}
	if absent == nil {
		return values, nil
	}
	return values, c.await(ctx, absent, loader, func(key K, value V, err error) {
		if err == nil {
			values[key] = value
		}
	})
}

// nextRefresh returns when a value that is fresh now will be due, or 0 for never.
func (c *Cache[K, V]) nextRefresh(now int64) int64 {
	if c.options.RefreshAfter == 0 {
		return 0
	}
	return cachestore.Later(now, int64(c.options.RefreshAfter))
}

// claimRefresh reports whether the caller is the one to refresh e. If now is 0, it reads
// the clock.
func (c *Cache[K, V]) claimRefresh(e *cachestore.Entry[K, V], now int64) bool {
	if c.options.RefreshAfter == 0 {
		return false
	}
	if now == 0 {
		now = c.store.Now()
	}
	return e.ClaimRefresh(now, c.nextRefresh(now))
}
