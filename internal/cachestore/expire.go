package cachestore

import (
	"log/slog"
	"runtime/debug"

	"github.com/redisds/redisds/internal/expiry"
)

func (t *table[K, V]) group(i int) []link[K, V] {
	return t.buckets[i*groupBuckets : min((i+1)*groupBuckets, len(t.buckets))]
}

// review returns an expired entry of a group, other than the spared entry. If there is
// none, it corrects the group's lower bound on deadlines.
func (t *table[K, V]) review(group int, now int64, spared *Entry[K, V]) *Entry[K, V] {
	earliest := int64(expiry.Never)
	for buckets := t.group(group); len(buckets) > 0; buckets = buckets[1:] {
		for e := buckets[0].Load(); e != nil; e = e.next.Load() {
			deadline := e.Deadline()
			if deadline <= now && e != spared {
				return e
			}
			earliest = min(earliest, deadline)
		}
	}
	t.deadlines.Raise(group, earliest)
	return nil
}

// earliest returns a lower bound on the deadlines in sh.
func (sh *shard[K, V]) earliest() int64 {
	earliest := int64(expiry.Never)
	for t := sh.table.Load(); t != nil; t = t.next.Load() {
		earliest = min(earliest, t.deadlines.Earliest())
	}
	return earliest
}

// findExpired returns an expired entry of sh, or nil. It gives up after searching
// patience groups that were due but had no expired entry.
func (w *writer[K, V]) findExpired(sh *shard[K, V], spared *Entry[K, V], patience int) *Entry[K, V] {
	for t := sh.table.Load(); t != nil; t = t.next.Load() {
		for ; patience > 0 && t.deadlines.Earliest() != expiry.Never; patience-- {
			group, due := t.deadlines.Next(0, w.Now())
			if !due {
				break
			}
			if e := t.review(group, w.Now(), spared); e != nil {
				return e
			}
		}
	}
	return nil
}

// tend does a small part of a shard's maintenance, and returns when the next part is due.
func (s *Store[K, V]) tend(shard int) (due int64) {
	const expiries, rehashSteps = 64, 100
	defer func() {
		if problem := recover(); problem != nil { // on the timer's goroutine, a panic would end the process
			slog.Error("cache: OnRemove panicked", "panic", problem, "stack", string(debug.Stack()))
		}
	}()
	sh := &s.shards[shard]
	w := writer[K, V]{store: s, home: sh}
	sh.mu.Lock()
	defer w.Unlock()
	for i := 0; i < expiries && sh.earliest() <= w.Now(); i++ {
		if e := w.findExpired(sh, nil, 1); e != nil {
			w.remove(sh, e, Expired)
		}
	}
	if sh.rehash(rehashSteps) {
		return 0
	}
	return sh.earliest()
}
