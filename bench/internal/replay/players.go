package replay

import (
	"container/list"

	"github.com/Yiling-J/theine-go"
	"github.com/maypok86/otter/v2"

	"github.com/redisds/redisds/cache"
)

// A Player replays requests on an empty cache of some size, and returns its hits.
type Player struct {
	Name string
	Hits func(requests []int, size int) int
}

// Players returns our policies, the peers and the yardsticks.
func Players() []Player {
	return []Player{
		{"Adaptive", ours(cache.Adaptive)},
		{"LFU", ours(cache.AllKeysLFU)},
		{"LRU", ours(cache.AllKeysLRU)},
		{"otter", otterHits},
		{"theine", theineHits},
		{"exact LRU", exactLRUHits},
		{"optimum", optimalHits},
	}
}

func play(requests []int, get func(int) bool, set func(int)) (hits int) {
	for _, key := range requests {
		if get(key) {
			hits++
		} else {
			set(key)
		}
	}
	return hits
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func ours(policy cache.Policy) func([]int, int) int {
	return func(requests []int, size int) int {
		c, err := cache.New(cache.Options[int, bool]{MaxEntries: size, Policy: policy})
		must(err)
		return play(requests, func(key int) bool { _, ok := c.Get(key); return ok }, func(key int) { must(c.Set(key, true)) })
	}
}

// otterHits uses otter's best settings. It does its upkeep at once, so that it keeps
// its bound, and sizes its sketch from the start.
func otterHits(requests []int, size int) int {
	c := otter.Must(&otter.Options[int, bool]{MaximumSize: size, InitialCapacity: size, Executor: func(upkeep func()) { upkeep() }})
	defer c.StopAllGoroutines()
	return play(requests, func(key int) bool { _, ok := c.GetIfPresent(key); return ok }, func(key int) { c.Set(key, true) })
}

// theineHits waits for each write to be applied, so that theine keeps its bound.
func theineHits(requests []int, size int) int {
	c, err := theine.NewBuilder[int, bool](int64(size)).Build()
	must(err)
	defer c.Close()
	return play(requests, func(key int) bool { _, ok := c.Get(key); return ok }, func(key int) { c.Set(key, true, 1); c.Wait() })
}

func exactLRUHits(requests []int, size int) int {
	places, recent := map[int]*list.Element{}, list.New()
	return play(requests, func(key int) bool {
		e, ok := places[key]
		if ok {
			recent.MoveToFront(e)
		}
		return ok
	}, func(key int) {
		if places[key] = recent.PushFront(key); recent.Len() > size {
			delete(places, recent.Remove(recent.Back()).(int))
		}
	})
}
