package cachestore

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"sync"
	"time"

	"github.com/redisds/redisds/internal/adaptive"
	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/expiry"
	"github.com/redisds/redisds/internal/upkeep"
)

// A Reason says why an entry was removed.
type Reason uint8

// The reasons.
const (
	Deleted Reason = iota
	Replaced
	Expired
	Evicted
)

// Adaptive is the one policy that is not Redis's.
const Adaptive = "adaptive"

// Config holds a store's settings.
type Config[K comparable, V any] struct {
	MaxEntries int   // 0 for no limit
	MaxCost    int64 // 0 if every entry costs 1
	Policy     eviction.Policy
	Samples    int // 0 for the policy's default
	OnRemove   func(K, V, Reason)
}

// A Store maps keys to entries. It is safe for concurrent use.
type Store[K comparable, V any] struct {
	seed     maphash.Seed
	shards   []shard[K, V]
	born     time.Time
	rough    roughness
	shape    valueShape
	stripes  *stripes // a pointer, or the runtime's list of pools would keep a dropped store alive
	rule     eviction.Rule
	model    *adaptive.Model // nil unless the policy is Adaptive
	onRemove func(K, V, Reason)

	_      cacheLinePad
	clock  accessClock
	_      cacheLinePad
	ledger ledger

	admission sync.Mutex
	alarm     upkeep.Alarm
}

// A cacheLinePad keeps writes to one field from slowing readers of its neighbours.
type cacheLinePad [64]byte

const (
	shardsPerCPU = 16
	maxShards    = 256

	// A small store gets fewer shards, so that each has enough entries to choose from.
	leastPerShard = 128

	// A bound on cost does not say how many entries there will be, and it may be few. More
	// shards would gain little anyway, as most writes then change the one total cost.
	maxCostedShards = 64
)

// New returns an empty store.
func New[K comparable, V any](config Config[K, V]) *Store[K, V] {
	n := min(shardsPerCPU*runtime.GOMAXPROCS(0), maxShards)
	if config.MaxEntries > 0 {
		n = max(min(n, config.MaxEntries/leastPerShard), 1)
	}
	if config.MaxCost > 0 {
		n = min(n, maxCostedShards)
	}
	s := &Store[K, V]{
		seed: maphash.MakeSeed(), shards: make([]shard[K, V], 1<<(bits.Len(uint(n))-1)), born: time.Now(), shape: shapeOf[V](),
		stripes: newStripes(), rule: config.Policy.Rule(config.Samples), onRemove: config.OnRemove,
	}
	if config.Policy == Adaptive { // it keeps an LRU's tick, and ranks by the model
		s.rule, s.model = eviction.Policy(eviction.AllKeysLRU).Rule(cmp.Or(config.Samples, adaptive.Samples)), adaptive.NewModel()
	}
	s.rough = roughnessOf(s.rule, s.model != nil)
	for i := range s.shards {
		s.shards[i].index = i
		s.shards[i].random.Seed(rand.Uint64(), rand.Uint64())
	}
	s.ledger.init(int64(config.MaxEntries), config.MaxCost)
	s.alarm.Now, s.alarm.Unit, s.alarm.Tend, s.alarm.Shards = s.Now, time.Nanosecond, s.tend, len(s.shards)
	return s
}

// Now reads the clock of deadlines, which is positive and counts nanoseconds.
func (s *Store[K, V]) Now() int64 { return int64(time.Since(s.born)) + 1 }

// Later returns now plus wait, limited to just before expiry.Never.
func Later(now, wait int64) int64 { return now + min(wait, expiry.Never-1-now) }

// locate hashes key. It returns the shard that the top half of the hash selects, and the
// bottom half.
func (s *Store[K, V]) locate(key K) (*shard[K, V], uint32) {
	hash := maphash.Comparable(s.seed, key)
	return &s.shards[int(hash>>32)&(len(s.shards)-1)], uint32(hash)
}

// Shards returns the number of shards.
func (s *Store[K, V]) Shards() int { return len(s.shards) }

// Len returns the number of entries, including expired entries that are not yet removed.
func (s *Store[K, V]) Len() int { return int(s.ledger.entries.used.Load()) }

// Cost returns the total cost of the entries.
func (s *Store[K, V]) Cost() int64 { return s.ledger.used().cost }

// Stats counts what has happened to a store.
type Stats struct{ Hits, Misses, Evictions, Expirations uint64 }

// Stats adds up the counts of the stripes and the shards.
func (s *Store[K, V]) Stats() (total Stats) {
	for i := range s.stripes.all {
		total.Hits += s.stripes.all[i].hits.Load()
		total.Misses += s.stripes.all[i].misses.Load()
	}
	for i := range s.shards {
		sh := &s.shards[i]
		sh.mu.Lock()
		total.Evictions, total.Expirations = total.Evictions+sh.evictions, total.Expirations+sh.expirations
		sh.mu.Unlock()
	}
	return total
}

// VisitLive calls visit for each live entry of one shard, under its lock.
func (s *Store[K, V]) VisitLive(shard int, visit func(key K, value V, deadline int64)) {
	sh := &s.shards[shard]
	sh.mu.Lock()
	defer sh.mu.Unlock()
	now := s.Now()
	for e := range sh.all {
		if deadline := e.Deadline(); deadline > now {
			visit(e.Key, e.value, deadline)
		}
	}
}

// Clear atomically removes all entries. It calls meanwhile while it holds every lock.
func (s *Store[K, V]) Clear(meanwhile func()) {
	w := s.lockAll()
	defer w.Unlock()
	meanwhile()
	for i := range s.shards {
		sh := &s.shards[i]
		if s.onRemove != nil {
			for e := range sh.all {
				w.announce(e, w.reasonFor(e, Deleted))
			}
		}
	}
	for i := range s.shards {
		s.shards[i].clear()
	}
	s.ledger.add(amount{}.minus(s.ledger.used()))
}
