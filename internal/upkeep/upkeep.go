// Package upkeep runs a store's background work: removing expired entries, and
// finishing rehashes. It takes no locks.
//
// It uses a timer instead of a goroutine, runs only when work is due, and holds only a
// weak pointer to the store. So a store does not need to be closed.
package upkeep

import (
	"math"
	"sync/atomic"
	"time"
	"weak"

	"github.com/redisds/redisds/internal/expiry"
)

// The period and the time limit of each round, as in Redis's serverCron.
const (
	period = 100 * time.Millisecond
	budget = 25 * time.Millisecond
)

// An Alarm does the work when it is due. It is safe for concurrent use, once its
// fields are set.
type Alarm struct {
	// Now is the clock of deadlines, which is positive and counts in Units.
	Now  func() int64
	Unit time.Duration

	// MaxSleep, if set, is the longest wait. Timers do not follow a wall clock when
	// it jumps.
	MaxSleep time.Duration

	// Tend does a small piece of one shard's work, and returns when the next is due.
	Tend   func(shard int) (due int64)
	Shards int

	setting atomic.Pointer[setting]
	rounds  atomic.Uint32
}

type setting struct {
	at    int64
	timer *time.Timer
	rang  atomic.Bool
}

// time returns when s will ring, which is Never for nil.
func (s *setting) time() int64 {
	if s == nil || s.rang.Load() {
		return expiry.Never
	}
	return s.at
}

func (a *Alarm) units(d time.Duration) int64 { return int64(d / a.Unit) }

// WakeBy makes a round of work start within about a tenth of a second of the given
// time.
func (a *Alarm) WakeBy(at int64) {
	for old := a.setting.Load(); at < old.time()-a.units(period); old = a.setting.Load() {
		now, next := a.Now(), &setting{at: at}
		if a.MaxSleep != 0 {
			next.at = min(at, now+a.units(a.MaxSleep))
		}
		if next.at = max(next.at, now+a.units(period)); next.at >= old.time() {
			return
		}
		next.timer = ringAfter(time.Duration(min(next.at-now, a.units(math.MaxInt64)))*a.Unit, weak.Make(a), next)
		if !a.setting.CompareAndSwap(old, next) {
			next.timer.Stop()
			continue
		}
		if old != nil {
			old.timer.Stop()
		}
		return
	}
}

func ringAfter(wait time.Duration, alarm weak.Pointer[Alarm], s *setting) *time.Timer {
	return time.AfterFunc(wait, func() {
		s.rang.Store(true)
		if a := alarm.Value(); a != nil {
			a.round()
		}
	})
}

// round tends each shard, within the budget, and sets the alarm for what remains.
func (a *Alarm) round() {
	var next int64 // stays 0 if Tend ends this goroutine, so that there is another round
	defer func() { a.WakeBy(next) }()

	start, now, earliest := time.Now(), a.Now(), int64(expiry.Never)
	first := int(a.rounds.Add(1) % uint32(a.Shards)) // so that no shard is always last
	for i := range a.Shards {
		shard := (first + i) % a.Shards
		due := a.Tend(shard)
		for due <= now && time.Since(start) < budget {
			due = a.Tend(shard)
		}
		earliest = min(earliest, due)
	}
	next = earliest
}
