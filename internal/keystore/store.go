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
	// Callbacks must run whatever a user's code does under a lock of the store.
	Callbacks reentry.Guard

	// Lapsed, if it is set before first use, is told of each key that expires or is evicted,
	// under its shard's lock.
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

// New returns an empty store. Now is the clock of deadlines, which is positive and counts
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

// Len returns the number of keys, with expired ones not yet removed.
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

// add changes the totals in such an order that, between its steps, the cost which may not be
// evicted never seems larger than it is. That would have another goroutine's write refused.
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
