package cache

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/internal/cachestore"
)

var (
	// ErrLoaderPanicked means that a loader panicked or called runtime.Goexit, or that a
	// callback in [Options] did so while the loaded value was being stored. The error's text
	// has the panic's value and stack.
	ErrLoaderPanicked = errors.New("cache: loader panicked")

	// ErrLoadTimeout means that a load took longer than [Options.LoadTimeout]. It wraps
	// [context.DeadlineExceeded].
	ErrLoadTimeout = fmt.Errorf("cache: load timed out: %w", context.DeadlineExceeded)
)

// A source is a loader of any number of keys.
type source[K comparable, V any] = func(context.Context, []K) (map[K]V, error)

// A load is one call of a source. While it is listed under a key in Cache.loads, new
// callers for that key wait for it, and its value will be stored. A write to the key
// removes it from that list.
type load[K comparable, V any] struct {
	source    source[K, V]
	keys      []K
	isRefresh bool
	ctx       context.Context
	cancel    context.CancelFunc
	began     time.Time

	waiters atomic.Int64 // one for each key that a caller waits for; negative once it is over
	ending  atomic.Bool  // set when the source returns or the time runs out, whichever is first

	done   chan struct{} // closed once the next two are set
	values map[K]V
	err    error
}

// over is the value of waiters when a load has ended or been abandoned, so that no caller
// can join it.
const over = math.MinInt64 / 2

func newLoad[K comparable, V any](ctx context.Context, from source[K, V]) *load[K, V] {
	l := &load[K, V]{source: from, done: make(chan struct{})}
	l.ctx, l.cancel = context.WithCancel(context.WithoutCancel(ctx))
	return l
}

func (l *load[K, V]) underWay() bool { return l != nil && l.waiters.Load() >= 0 }

// enter counts one more waiter, and reports whether l is under way.
func (l *load[K, V]) enter() bool { return l != nil && l.waiters.Add(1) > 0 }

// leave cancels l if nobody else is waiting.
func (l *load[K, V]) leave() {
	if l != nil && l.waiters.Add(-1) == 0 && l.waiters.CompareAndSwap(0, over) {
		l.cancel()
	}
}

func (c *Cache[K, V]) start(l *load[K, V]) {
	if l.keys == nil {
		l.cancel()
		return
	}
	l.began = time.Now()
	go c.run(l)
}

func (c *Cache[K, V]) run(l *load[K, V]) {
	defer l.cancel()
	ctx := l.ctx
	if timeout := c.options.LoadTimeout; timeout != 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeoutCause(ctx, timeout, ErrLoadTimeout)
		defer stop()
		defer time.AfterFunc(timeout, func() { c.finish(l, nil, nil, ErrLoadTimeout) }).Stop()
	}

	values, terms := make(map[K]V, len(l.keys)), make(map[K]cachestore.Terms, len(l.keys))
	var err error
	guard(func() {
		var found map[K]V
		if found, err = l.source(ctx, slices.Clone(l.keys)); err != nil && errors.Is(context.Cause(ctx), ErrLoadTimeout) {
			err = ErrLoadTimeout
		}
		for _, key := range l.keys {
			value, ok := found[key]
			if ok {
				values[key] = value
			}
			if !ok || err != nil {
				continue
			}
			if t, _, invalid := c.termsOf(key, value, c.ttlOf(key, value)); invalid == nil { // the callers get it either way
				terms[key] = t
			}
		}
		c.finish(l, values, terms, err)
	}, func(panicked error) { c.finish(l, nil, nil, panicked) })
}

// guard calls f, and then failed if f panicked or exited the goroutine.
func guard(f func(), failed func(error)) {
	returned := false
	defer func() {
		if !returned {
			failed(fmt.Errorf("%w: %v\n%s", ErrLoaderPanicked, recover(), debug.Stack()))
		}
	}()
	f()
	returned = true
}

// finish stores the results of l and wakes its waiters, unless l has already ended. It
// stores only the values whose keys are in terms.
func (c *Cache[K, V]) finish(l *load[K, V], values map[K]V, terms map[K]cachestore.Terms, err error) {
	if !l.ending.CompareAndSwap(false, true) {
		return
	}
	took := time.Since(l.began)
	l.values, l.err = values, err
	defer func() {
		if c.loadStats.count(took, l.err); l.isRefresh && errors.Is(l.err, ErrLoaderPanicked) {
			slog.Error("cache: a refresh panicked", "error", l.err)
		}
		l.waiters.Store(over)
		close(l.done)
	}()
	var removed cachestore.Removals[K, V]
	for _, key := range l.keys {
		if err == nil {
			c.keep(l, key, terms, &removed)
		} else {
			c.giveUp(l, key, &removed)
		}
	}
	// OnRemove may ask for any of these keys. If l were still listed under that one, each
	// would wait for the other.
	guard(func() { c.store.Report(removed) }, func(panicked error) { l.err = panicked })
}

// keep stores the value that l loaded for key, unless key was written during the load. If
// there is no value to store, it removes the one that was being refreshed, which is now
// known to be outdated.
func (c *Cache[K, V]) keep(l *load[K, V], key K, termsByKey map[K]cachestore.Terms, removed *cachestore.Removals[K, V]) {
	terms, storable := termsByKey[key]
	var slot cachestore.Slot[K, V]
	c.store.LockToPut(&slot, key, terms.Cost, 0)
	defer slot.UnlockInto(removed)
	if c.loads[slot.Shard()][key] != l {
		return
	}
	if c.overtakeLoad(&slot, key); !storable || slot.Put(key, l.values[key], terms, false) != nil {
		slot.Remove(cachestore.Deleted)
	}
}

// giveUp takes a failed load off the list, and postpones the next refresh of key.
func (c *Cache[K, V]) giveUp(l *load[K, V], key K, removed *cachestore.Removals[K, V]) {
	var slot cachestore.Slot[K, V]
	c.store.Lock(&slot, key)
	defer slot.UnlockInto(removed)
	if c.loads[slot.Shard()][key] != l {
		return
	}
	if c.overtakeLoad(&slot, key); slot.Entry != nil {
		slot.Entry.PutOffRefresh(c.nextRefresh(slot.Now()))
	}
}
