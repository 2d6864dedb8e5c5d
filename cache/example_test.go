package cache_test

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/redisds/redisds/cache"
)

// Reading "a" counts as a use, so "b" is the least recently used when room is needed.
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

// This allows two tries a minute. The check and the write are atomic, so two callers
// cannot both get the last try.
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

// A loop over more keys than fit is LRU's worst case: it evicts each key just before the
// key is needed again. Adaptive learns that old entries would get hits, and keeps some of
// them.
func Example_adaptive() {
	for _, policy := range []cache.Policy{cache.AllKeysLRU, cache.Adaptive} {
		c, _ := cache.New(cache.Options[int, bool]{MaxEntries: 1000, Policy: policy})
		for i := range 100_000 {
			if _, hit := c.Get(i % 1500); !hit {
				c.Set(i%1500, true)
			}
		}
		fmt.Println(policy, "hit more often than it missed:", c.Stats().Hits > c.Stats().Misses)
	}
	// Output:
	// allkeys-lru hit more often than it missed: false
	// adaptive hit more often than it missed: true
}

// Values that were loaded together would expire together, and their reloads would flood
// the database. A random part in each TTL spreads that out.
func ExampleOptions_jitter() {
	c, _ := cache.New(cache.Options[int, string]{
		TTLFor: func(int, string) time.Duration { return time.Hour + rand.N(10*time.Minute) },
	})
	minutes := map[time.Duration]bool{}
	for id := range 1000 {
		c.Set(id, "...")
		ttl, _ := c.TTL(id)
		minutes[ttl.Truncate(time.Minute)] = true
	}
	fmt.Println("spread over ten minutes:", len(minutes) >= 10)
	// Output:
	// spread over ten minutes: true
}

// Errors are not cached, so "not found" is returned as a value, and kept for a short time.
func ExampleOptions_notFound() {
	type user struct{ Name string }
	users, _ := cache.New(cache.Options[int, *user]{
		TTLFor: func(_ int, u *user) time.Duration {
			if u == nil {
				return time.Minute
			}
			return time.Hour
		},
	})
	find := func(_ context.Context, id int) (*user, error) {
		fmt.Println("looking for", id)
		return nil, nil // the database has no such row
	}
	for range 2 {
		u, _ := users.GetOrLoad(context.Background(), 7, find)
		fmt.Println("found:", u != nil)
	}
	// Output:
	// looking for 7
	// found: false
	// found: false
}

func ExampleCache_GetOrLoadMany() {
	names, _ := cache.New(cache.Options[int, string]{MaxEntries: 1000})
	names.Set(1, "ann")
	fmt.Println(names.GetOrLoadMany(context.Background(), []int{1, 2, 3}, func(_ context.Context, ids []int) (map[int]string, error) {
		fmt.Println("one query for", ids)
		return map[int]string{2: "bob"}, nil // there is no 3
	}))
	// Output:
	// one query for [2 3]
	// map[1:ann 2:bob] <nil>
}

// Write the entries to a file before exiting, and read them at the next start.
func Example_warmRestart() {
	options := cache.Options[string, int]{MaxEntries: 1000, TTL: time.Hour}
	before, _ := cache.New(options)
	before.SetWithTTL("ann", 70, 10*time.Minute)
	var file bytes.Buffer
	encoder := gob.NewEncoder(&file)
	for entry := range before.Entries() {
		encoder.Encode(entry)
	}

	after, _ := cache.New(options)
	for decoder := gob.NewDecoder(&file); ; {
		var entry cache.Entry[string, int] // a new one each time, as gob leaves out zero fields
		if decoder.Decode(&entry) != nil {
			break // the end, or damage: either way the cache just starts with fewer entries
		}
		after.Restore(entry)
	}
	score, _ := after.Get("ann")
	ttl, _ := after.TTL("ann")
	fmt.Println(score, ttl.Round(time.Minute))
	// Output:
	// 70 10m0s
}
