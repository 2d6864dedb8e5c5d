package keystore

import (
	"hash/maphash"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/internal/reentry"
	"github.com/redisds/redisds/internal/upkeep"
)

// A Store maps keys to objects. It is safe for concurrent use.
type Store struct {
	// Callbacks must be used to call any user code that runs under a lock of the store.
	Callbacks reentry.Guard

	// Lapsed, if not nil, is called for each key that expires or is evicted, under the
	// shard's lock. Set it before the store is first used.
	Lapsed func(shard int, key string)

	clock
	seed   maphash.Seed
	shards []shard
	bound  atomic.Pointer[Bound]

	epoch    atomic.Uint32 // counts the snapshots begun
	snapshot atomic.Pointer[Snapshot]

	_     cacheLinePad
	ticks atomic.Uint64 // the clock of LRU
	_     cacheLinePad

	len, cost, volatileCost atomic.Int64
	evictions, expirations  atomic.Uint64

	evictor evictor
	merging sync.Mutex // held throughout a merge, and while a snapshot begins

	_     cacheLinePad
	alarm upkeep.Alarm
}

// A cacheLinePad keeps writes to one field from slowing readers of its neighbours.
type cacheLinePad [64]byte

// New returns an empty store. now is the clock for deadlines, and must return positive
// wall-clock milliseconds.
func New(now func() int64, b Bound) *Store {
	const perCPU, most = 16, 256
	n := min(perCPU*runtime.GOMAXPROCS(0), most)
	s := &Store{seed: maphash.MakeSeed(), shards: make([]shard, 1<<(bits.Len(uint(n))-1))}
	s.startClock(now)
	for i := range s.shards {
		s.shards[i].store, s.shards[i].index, s.shards[i].table = s, i, s.newTable()
		s.shards[i].phase = bits.Reverse32(uint32(i)) // spread evenly
	}
	s.alarm.Now, s.alarm.Unit, s.alarm.MaxSleep = now, time.Millisecond, time.Minute
	s.alarm.Tend, s.alarm.Shards = s.tend, len(s.shards)
	s.bound.Store(&b)
	return s
}

func (s *Store) hash(key string) uint64 { return maphash.String(s.seed, key) }

// shardFor uses the top half of the hash, as a dict uses the bottom half.
func (s *Store) shardFor(hash uint64) *shard { return &s.shards[int(hash>>32)&(len(s.shards)-1)] }

// Shards returns the number of shards.
func (s *Store) Shards() int { return len(s.shards) }

// ShardOf returns the index of the shard that key belongs to.
func (s *Store) ShardOf(key string) int { return s.shardFor(s.hash(key)).index }

// Len returns the number of keys, including expired keys that are not yet removed.
func (s *Store) Len() int { return int(s.len.Load()) }

// Cost returns the heap that the keys take.
func (s *Store) Cost() int64 { return s.cost.Load() }

// Limit returns the bound on the total cost, or 0.
func (s *Store) Limit() int64 { return s.bound.Load().Limit }

// Evictions returns how many keys have been evicted.
func (s *Store) Evictions() uint64 { return s.evictions.Load() }

// Expirations returns how many expired keys have been removed.
func (s *Store) Expirations() uint64 { return s.expirations.Load() }

func (s *Store) totals() totals { return totals{s.len.Load(), s.cost.Load(), s.volatileCost.Load()} }

// add updates the totals in an order that never makes the non-evictable cost look larger
// than it is. Otherwise another goroutine's write could be wrongly refused.
func (s *Store) add(t totals) {
	if t.len != 0 {
		s.len.Add(t.len)
	}
	if t.volatileCost > 0 {
		s.volatileCost.Add(t.volatileCost)
	}
	if t.cost != 0 {
		s.cost.Add(t.cost)
	}
	if t.volatileCost < 0 {
		s.volatileCost.Add(t.volatileCost)
	}
	if t.cost != t.volatileCost && s.evictor.stuck.Load() {
		s.evictor.lastingGrowth.Add(t.cost - t.volatileCost)
	}
}
