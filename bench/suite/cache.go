package suite

import (
	"fmt"
	"sync"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/cache"
)

func cacheContests(s Scale) (contests []*contest.Contest) {
	n := s.Headline / 10
	makers := []cacheMaker{ourMaker(cache.AllKeysLFU), otterMaker(), ristrettoMaker()}
	for _, goroutines := range []int{1, 2} {
		for _, w := range []struct {
			name      string
			capacity  int
			targets   targets
			operation func(c testedCache, key string, i int)
		}{
			{"reads", n, targets{otterName: 1}, func(c testedCache, key string, _ int) { c.get(key) }},
			{"90 % reads", n, targets{otterName: 1.3}, func(c testedCache, key string, i int) {
				if i%10 == 0 {
					c.set(key, i)
				} else {
					c.get(key)
				}
			}},
			{"writes", n, targets{otterName: 2}, testedCache.set},
			{"evicting", n / 20, nil, func(c testedCache, key string, i int) {
				if !c.get(key) {
					c.set(key, i)
				}
			}},
		} {
			name := fmt.Sprintf("%s, %d of 2 cores", w.name, goroutines)
			contests = append(contests, job{name, contest.Nanoseconds, w.targets, 0, func(n int) (sides []contest.Side) {
				keys, order := makeKeys(0, n, stringKey), seeded().Perm(n)
				numbers := zipfTrace(n, s.Work)
				requests := makeKeys(0, len(numbers), func(i int) string { return keys[order[numbers[i]]] })
				for _, maker := range makers {
					c := fillCache(maker, w.capacity, keys)
					side := contest.Timed(maker.name, func() int { return replay(c, requests, goroutines, w.operation) })
					side.Close = c.close
					sides = append(sides, side)
				}
				return sides
			}}.at("cache", n))
		}
	}

	memory := job{"memory", contest.Bytes, targets{otterName: 1}, 0, func(n int) (sides []contest.Side) {
		keys := makeKeys(0, n, stringKey)
		for _, maker := range makers {
			var c testedCache
			side := contest.Heap(maker.name, n, func() []string { c = fillCache(maker, n, keys); return keys })
			side.Close = func() { c.close() }
			sides = append(sides, side)
		}
		return sides
	}}
	return append(contests, memory.at("cache", n), soak(n))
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
// with that of one just filled.
func soak(n int) *contest.Contest {
	const peer = "ours, just filled"
	return job{"memory after ten times the bound", contest.Bytes, targets{peer: 0.95}, 0, func(n int) []contest.Side {
		after := func(name string, turns int) contest.Side {
			return contest.Heap(name, n, func() testedCache {
				c := ourMaker(cache.AllKeysLRU).make(n)
				for i := range turns * n {
					c.set(stringKey(i), i)
				}
				return c
			})
		}
		return []contest.Side{after(ours, 11), after(peer, 1)}
	}}.at("cache", n)
}

// missContests count the misses of a cache with room for 5 % of the keys.
func missContests(s Scale) (contests []*contest.Contest) {
	for _, t := range []struct {
		name string
		make trace
	}{{"Zipf", zipfTrace}, {"scan-heavy", scanTrace}, {"shifting", shiftingTrace}} {
		for _, makers := range [][]cacheMaker{
			{ourMaker(cache.AllKeysLFU), otterMaker(), ristrettoMaker()},
			{ourMaker(cache.AllKeysLRU), exactLRUMaker()},
		} {
			name := map[string]string{otterName: "LFU, ", exactLRUName: "LRU, "}[makers[1].name] + t.name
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
