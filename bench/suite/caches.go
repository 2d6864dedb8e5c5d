package suite

import (
	"container/list"
	"time"

	"github.com/dgraph-io/ristretto/v2"
	"github.com/maypok86/otter/v2"

	"github.com/redisds/redisds/cache"
)

const (
	otterName     = "otter"
	ristrettoName = "ristretto"
	exactLRUName  = "exact LRU"
	cacheTTL      = time.Hour
)

// A testedCache is what the cache contests ask of each contestant.
type testedCache interface {
	get(key string) bool
	set(key string, value int)
	// settle waits for whatever writes have left to the background.
	settle()
	close()
}

type cacheMaker struct {
	name string
	make func(capacity int) testedCache
}

func ourMaker(policy cache.Policy) cacheMaker {
	return cacheMaker{ours, func(capacity int) testedCache {
		c, err := cache.New(cache.Options[string, int]{MaxEntries: capacity, Policy: policy, TTL: cacheTTL})
		must(err)
		return ourCache{c}
	}}
}

type ourCache struct{ c *cache.Cache[string, int] }

func (c ourCache) get(key string) bool       { _, ok := c.c.Get(key); return ok }
func (c ourCache) set(key string, value int) { must(c.c.Set(key, value)) }
func (ourCache) settle()                     {}
func (ourCache) close()                      {}

// otterMaker keeps no statistics, which is otter's fastest setting.
func otterMaker() cacheMaker {
	return cacheMaker{otterName, func(capacity int) testedCache {
		return otterCache{otter.Must(&otter.Options[string, int]{MaximumSize: capacity, ExpiryCalculator: otter.ExpiryWriting[string, int](cacheTTL)})}
	}}
}

type otterCache struct{ c *otter.Cache[string, int] }

func (c otterCache) get(key string) bool       { _, ok := c.c.GetIfPresent(key); return ok }
func (c otterCache) set(key string, value int) { c.c.Set(key, value) }
func (c otterCache) settle()                   { c.c.CleanUp() }
func (c otterCache) close()                    { c.c.StopAllGoroutines() }

// ristrettoMaker uses the settings that ristretto's documentation recommends.
func ristrettoMaker() cacheMaker {
	return cacheMaker{ristrettoName, func(capacity int) testedCache {
		c, err := ristretto.NewCache(&ristretto.Config[string, int]{
			NumCounters: 10 * int64(capacity), MaxCost: int64(capacity), BufferItems: 64, IgnoreInternalCost: true,
		})
		must(err)
		return ristrettoCache{c}
	}}
}

type ristrettoCache struct{ c *ristretto.Cache[string, int] }

func (c ristrettoCache) get(key string) bool       { _, ok := c.c.Get(key); return ok }
func (c ristrettoCache) set(key string, value int) { c.c.SetWithTTL(key, value, 1, cacheTTL) }
func (c ristrettoCache) settle()                   { c.c.Wait() }
func (c ristrettoCache) close()                    { c.c.Close() }

func exactLRUMaker() cacheMaker {
	return cacheMaker{exactLRUName, func(capacity int) testedCache {
		return &exactLRU{capacity: capacity, places: map[string]*list.Element{}}
	}}
}

// exactLRU is a yardstick for hit ratios, not for speed.
type exactLRU struct {
	capacity int
	places   map[string]*list.Element
	recent   list.List
}

func (c *exactLRU) get(key string) bool {
	e, ok := c.places[key]
	if ok {
		c.recent.MoveToFront(e)
	}
	return ok
}

func (c *exactLRU) set(key string, _ int) {
	if c.places[key] = c.recent.PushFront(key); c.recent.Len() > c.capacity {
		delete(c.places, c.recent.Remove(c.recent.Back()).(string))
	}
}

func (*exactLRU) settle() {}
func (*exactLRU) close()  {}
