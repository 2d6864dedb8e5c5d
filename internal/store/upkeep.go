package store

import (
	"math"
	"sync"
	"sync/atomic"
	"time"
	"weak"
)

// The rhythm of Redis's serverCron.
const (
	upkeepPeriod = 100 * time.Millisecond
	expiryBudget = 25 * time.Millisecond
	rehashBudget = time.Millisecond
)

// An alarm runs upkeep when there is some to do. It is a timer and not a
// goroutine, and holds the store weakly, so a store needs no closing.
type alarm struct {
	at    atomic.Int64 // Never if it is not set
	mu    sync.Mutex
	timer *time.Timer
	first int // the shard to begin with, so that none is always last
}

func (s *Store[K, V]) units(d time.Duration) int64 { return int64(d / s.config.Unit) }

// wakeBy makes upkeep run within about a period of the given time.
func (s *Store[K, V]) wakeBy(at int64) {
	a, period := &s.alarm, s.units(upkeepPeriod)
	if at >= a.at.Load()-period {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	now := s.config.Now()
	if s.config.MaxSleep != 0 {
		at = min(at, now+s.units(s.config.MaxSleep))
	}
	if at = max(at, now+period); at >= a.at.Load() {
		return
	}
	if a.timer != nil {
		a.timer.Stop()
	}
	a.at.Store(at)
	store := weak.Make(s)
	a.timer = time.AfterFunc(time.Duration(min(at-now, s.units(math.MaxInt64)))*s.config.Unit, func() {
		if s := store.Value(); s != nil {
			s.upkeep()
		}
	})
}

func (sh *shard[K, V]) noticeRehash() {
	if !sh.rehashKnown && sh.entries.Rehashing() {
		sh.rehashKnown = true
		sh.store.wakeBy(0)
	}
}

// upkeep expires entries and finishes rehashes, within their budgets, and sets
// the alarm for what remains.
func (s *Store[K, V]) upkeep() {
	a := &s.alarm
	a.mu.Lock()
	a.at.Store(Never)
	a.first++
	first := a.first
	a.mu.Unlock()

	start, rehashLeft, next := time.Now(), rehashBudget, int64(Never)
	for i := range s.shards {
		sh := &s.shards[(first+i)&(len(s.shards)-1)]
		for more := true; more; { // the lock is let go between samples
			sh.mu.Lock()
			now := s.config.Now()
			more = sh.expiry.earliest <= now && sh.expireSample(now) && time.Since(start) < expiryBudget
			sh.unlock()
		}
		next = min(next, sh.tidy(&rehashLeft))
	}
	s.wakeBy(next)
}

// tidy does the rest of a shard's upkeep, and returns when it next needs some.
func (sh *shard[K, V]) tidy(rehashLeft *time.Duration) int64 {
	sh.mu.Lock()
	defer sh.unlock()
	if now := sh.store.config.Now(); sh.expiry.earliest <= now {
		sh.continueLap(now)
	}
	if sh.rehashKnown {
		start := time.Now()
		sh.rehashKnown = sh.entries.RehashFor(*rehashLeft)
		*rehashLeft -= time.Since(start)
	}
	if sh.rehashKnown {
		return 0
	}
	return sh.expiry.earliest
}
