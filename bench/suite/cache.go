package suite

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/cache"
)

// A workload is what each request does to a cache with room for a share of the keys.
type workload struct {
	name      string
	oneKeyIn  int
	operation func(c testedCache, key string, i int)
	targets   map[cache.Policy]float64 // beside otter, for each policy that it runs under
}

func workloads() []workload {
	const lru, lfu, adaptive = cache.AllKeysLRU, cache.AllKeysLFU, cache.Adaptive
	return []workload{
		{"reads", 1, func(c testedCache, key string, _ int) { c.get(key) }, map[cache.Policy]float64{lru: 1.3, lfu: 1.3, adaptive: 1.2}},
		{"90 % reads", 1, func(c testedCache, key string, i int) {
			if i%10 == 0 {
				c.set(key, i)
			} else {
				c.get(key)
			}
		}, map[cache.Policy]float64{lru: 1.15, adaptive: 1.15}},
		{"writes", 1, testedCache.set, map[cache.Policy]float64{lru: 1.1, adaptive: 1.1}},
		{"evicting", 20, func(c testedCache, key string, i int) {
			if !c.get(key) {
				c.set(key, i)
			}
		}, map[cache.Policy]float64{lru: 1.3, lfu: 1.3, adaptive: 1}},
	}
}

var policyNames = map[cache.Policy]string{cache.AllKeysLRU: "LRU", cache.AllKeysLFU: "LFU", cache.Adaptive: "Adaptive"}

func cacheContests(s Scale) (contests []*contest.Contest) {
	n := s.Headline / 10
	for _, w := range workloads() {
		for _, policy := range slices.Sorted(maps.Keys(w.targets)) {
			for _, goroutines := range []int{1, 2} {
				contests = append(contests, w.contest(policy, goroutines, s.Work).at("cache", n))
			}
		}
	}
	return append(contests, cacheMemory(cache.Adaptive).at("cache", n), cacheMemory(cache.AllKeysLRU).at("cache", n), soak(n))
}

// rivals returns our cache and its peers. One comparison with ristretto is enough.
func rivals(policy cache.Policy) []cacheMaker {
	if policy == cache.Adaptive {
		return []cacheMaker{ourMaker(policy), otterMaker(), ristrettoMaker()}
	}
	return []cacheMaker{ourMaker(policy), otterMaker()}
}

func (w workload) contest(policy cache.Policy, goroutines, work int) job {
	name := fmt.Sprintf("%s, %s, %d goroutine", w.name, policyNames[policy], goroutines)
	if goroutines > 1 {
		name += "s"
	}
	return job{name, contest.Nanoseconds, targets{otterName: w.targets[policy]}, 0, func(n int) (sides []contest.Side) {
		keys, order := makeKeys(0, n, stringKey), seeded().Perm(n)
		numbers := zipfTrace(n, work)
		requests := makeKeys(0, len(numbers), func(i int) string { return keys[order[numbers[i]]] })
		for _, maker := range rivals(policy) {
			c := fillCache(maker, n/w.oneKeyIn, keys)
			side := contest.Timed(maker.name, func() int { return replay(c, requests, goroutines, w.operation) })
			side.Close = c.close
			sides = append(sides, side)
		}
		return sides
	}}
}

// cacheMemory passes twice the bound through each cache, so that it has its ghosts.
func cacheMemory(policy cache.Policy) job {
	return job{"memory, " + policyNames[policy], contest.Bytes, targets{otterName: 1}, 0, func(n int) (sides []contest.Side) {
		keys := makeKeys(0, 2*n, stringKey)
		for _, maker := range rivals(policy) {
			var c testedCache
			side := contest.Heap(maker.name, n, func() []string { c = fillCache(maker, n, keys); return keys })
			side.Close = func() { c.close() }
			sides = append(sides, side)
		}
		return sides
	}}
}

func fillCache(maker cacheMaker, capacity int, keys []string) testedCache {
	c := maker.make(capacity)
	for i, key := range keys {
		if c.set(key, i); i%1000 == 0 {
			c.settle() // or ristretto would drop some
		}
	}
	c.settle()
	return c
}

// replay has each goroutine make all the requests, from a different place in them.
func replay(c testedCache, requests []string, goroutines int, operation func(testedCache, string, int)) int {
	var group sync.WaitGroup
	for g := range goroutines {
		group.Go(func() {
			start := g * len(requests) / goroutines
			for _, part := range [][]string{requests[start:], requests[:start]} {
				for i, key := range part {
					operation(c, key, i)
				}
			}
		})
	}
	group.Wait()
	c.settle()
	return goroutines * len(requests)
}

// soak compares the heap of a cache that ten times its bound has passed through
// with that after twice its bound.
func soak(n int) *contest.Contest {
	const peer = "ours, after 2 × MaxEntries keys"
	return job{"memory after 10 × MaxEntries keys", contest.Bytes, targets{peer: 0.95}, 0, func(n int) []contest.Side {
		after := func(name string, turns int) contest.Side {
			return contest.Heap(name, n, func() testedCache {
				c := ourMaker(cache.Adaptive).make(n)
				for i := range turns * n {
					c.set(stringKey(i), i)
				}
				return c
			})
		}
		return []contest.Side{after(ours, 10), after(peer, 2)}
	}}.at("cache", n)
}

// missContests count the misses of a cache with room for 5 % of the keys.
func missContests(s Scale) (contests []*contest.Contest) {
	for _, t := range []struct {
		name string
		make trace
	}{{"Zipf", zipfTrace}, {"scan-heavy", scanTrace}, {"shifting", shiftingTrace}} {
		for _, makers := range [][]cacheMaker{
			rivals(cache.Adaptive),
			{ourMaker(cache.AllKeysLRU), exactLRUMaker()},
		} {
			name := map[string]string{otterName: "Adaptive, ", exactLRUName: "LRU, "}[makers[1].name] + t.name
			c := job{name, contest.Percent, nil, 0, func(n int) (sides []contest.Side) {
				numbers := t.make(n, 2*s.Work)
				requests := makeKeys(0, len(numbers), func(i int) string { return stringKey(numbers[i]) })
				for _, maker := range makers {
					sides = append(sides, contest.Side{Name: maker.name, Measure: func() contest.Sample {
						return contest.Sample{Value: missed(maker.make(n/20), requests)}
					}})
				}
				return sides
			}}.at("misses", s.Headline/10)
			c.Rounds = 1
			contests = append(contests, c)
		}
	}
	return contests
}

// missed returns the percentage of requests that miss. It lets each write settle,
// so that a cache neither drops it nor runs over its bound.
func missed(c testedCache, requests []string) float64 {
	defer c.close()
	misses := 0
	for i, key := range requests {
		if !c.get(key) {
			misses++
			c.set(key, i)
			c.settle()
		}
	}
	return 100 * float64(misses) / float64(len(requests))
}
