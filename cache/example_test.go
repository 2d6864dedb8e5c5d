package cache_test

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/redisds/redisds/cache"
)

// Reading "a" saves it, so "b" is the least recently used when room is needed.
func Example_eviction() {
	c, _ := cache.New(cache.Options[string, int]{
		MaxEntries: 2,
		OnRemove:   func(key string, _ int, why cache.Reason) { fmt.Println(key, why) },
	})
	c.Set("a", 1)
	c.Set("b", 2)
	c.Get("a")
	c.Set("c", 3)
	// Output:
	// b evicted
}

func ExampleCache_GetOrLoad() {
	c, _ := cache.New(cache.Options[string, string]{MaxEntries: 1000, TTL: time.Minute})
	load := func(_ context.Context, id string) (string, error) {
		fmt.Println("loading", id)
		return strings.ToUpper(id), nil
	}
	for range 2 {
		fmt.Println(c.GetOrLoad(context.Background(), "ann", load))
	}
	// Output:
	// loading ann
	// ANN <nil>
	// ANN <nil>
}

// The check and the write are one step, so no two callers get the last try.
func ExampleCache_Update() {
	tries, _ := cache.New(cache.Options[string, int]{TTL: time.Minute})
	for range 3 {
		allowed := false
		tries.Update("ann", func(n int, _ bool) (int, cache.Action) {
			if allowed = n < 2; !allowed {
				return 0, cache.Leave
			}
			return n + 1, cache.Store
		})
		fmt.Println(allowed)
	}
	// Output:
	// true
	// true
	// false
}

func ExampleOptions_cost() {
	c, _ := cache.New(cache.Options[string, []byte]{
		MaxCost: 1 << 10,
		Cost:    func(_ string, page []byte) int64 { return int64(len(page)) },
	})
	fmt.Println(c.Set("small", make([]byte, 1000)))
	fmt.Println(c.Set("large", make([]byte, 2000)))
	fmt.Println(c.Stats().Cost)
	// Output:
	// <nil>
	// redisds: entry is larger than the whole bound
	// 1000
}

// A burst of keys that are used once pushes a popular key out under LRU, which knows
// only the last use. LFU counts uses, and keeps it.
func Example_frequency() {
	for _, policy := range []cache.Policy{cache.AllKeysLRU, cache.AllKeysLFU} {
		c, _ := cache.New(cache.Options[string, int]{MaxEntries: 3, Policy: policy})
		c.Set("home", 0)
		for range 20 {
			c.Get("home")
		}
		for _, page := range []string{"a", "b", "c", "d"} {
			c.Set(page, 0)
		}
		_, kept := c.Peek("home")
		fmt.Println(policy, "evicted", c.Stats().Evictions, "and kept home:", kept)
	}
	// Output:
	// allkeys-lru evicted 2 and kept home: false
	// allkeys-lfu evicted 2 and kept home: true
}
