package cachestore

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/adaptive"
)

// A stripe holds the counters that readers write, for about one processor. With a single
// shared counter, each read would fetch the counter's cache line from the processor that
// read last, which costs more than the lookup.
type stripe struct {
	hits, misses atomic.Uint64
	nextTick     atomic.Uint64 // the value of hits at which this stripe next advances the clock
	crowding     atomic.Int32  // rises while other stripes are also advancing the clock
	tallied      atomic.Pointer[adaptive.Tally]
	_            [88]byte // pads to two cache lines, because processors fetch them in pairs
}

// stripes assigns stripes so that each processor tends to keep the same one. It relies on
// sync.Pool, which returns what the same processor last put in. Two processors may share
// a stripe for a while, so the fields are atomic.
type stripes struct {
	all   []stripe
	pool  sync.Pool
	dealt atomic.Uint32
}

func newStripes() *stripes { return &stripes{all: make([]stripe, 2*runtime.GOMAXPROCS(0))} }

func (s *stripes) mine() *stripe {
	st, _ := s.pool.Get().(*stripe)
	if st == nil {
		st = &s.all[s.dealt.Add(1)%uint32(len(s.all))]
	}
	s.pool.Put(st)
	return st
}

// tally returns the stripe's tally, which is made on first use.
func (st *stripe) tally() *adaptive.Tally {
	if st.tallied.Load() == nil {
		st.tallied.CompareAndSwap(nil, new(adaptive.Tally))
	}
	return st.tallied.Load()
}

func (s *stripes) tallies(yield func(*adaptive.Tally) bool) {
	for i := range s.all {
		if t := s.all[i].tallied.Load(); t != nil && !yield(t) {
			return
		}
	}
}

// hurry makes each stripe move the clock at its next hit.
func (s *stripes) hurry() {
	for i := range s.all {
		s.all[i].nextTick.Store(0)
	}
}
