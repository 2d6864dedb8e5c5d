package cache

import (
	"sync/atomic"
	"time"
)

// Stats counts what has happened since the cache was made.
type Stats struct {
	Hits, Misses           uint64 // counted by Get, by GetOrLoad, and for each key by GetOrLoadMany
	Evictions, Expirations uint64
	Cost                   int64 // the total cost of the present entries, or their number if Options.Cost is nil

	// Loads counts the calls of loaders that have ended, refreshes included. LoadFailures
	// counts those that ended in an error, a panic or a timeout. LoadTime is the total time
	// that all of them took.
	Loads, LoadFailures uint64
	LoadTime            time.Duration
}

type loadStats struct {
	loads, failures atomic.Uint64
	time            atomic.Int64
}

func (s *loadStats) count(took time.Duration, err error) {
	s.loads.Add(1)
	if s.time.Add(int64(took)); err != nil {
		s.failures.Add(1)
	}
}

// Stats returns the counts, like INFO stats. The counts are read one by one, so they are
// not an atomic snapshot.
func (c *Cache[K, V]) Stats() Stats {
	s := c.made().Stats()
	return Stats{
		Hits: s.Hits, Misses: s.Misses, Evictions: s.Evictions, Expirations: s.Expirations, Cost: c.store.Cost(),
		LoadFailures: c.loadStats.failures.Load(), Loads: c.loadStats.loads.Load(), LoadTime: time.Duration(c.loadStats.time.Load()),
	}
}
