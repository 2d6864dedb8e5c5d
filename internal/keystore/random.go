package keystore

import (
	"math/rand/v2"

	"github.com/redisds/redisds/internal/expiry"
)

// RandomKey returns a uniformly chosen live key, if there is one. It does not remove
// expired keys. There could be a million of them, and background maintenance removes them
// a few at a time.
func (w Walker) RandomKey() (key string, ok bool) {
	// One random draw costs about as much as scanning ten entries.
	const leastDraws, entriesPerDraw = 100, 256
	for {
		for range leastDraws + w.Len()/entriesPerDraw {
			if key, ok = w.draw(); ok || w.Len() == 0 {
				return key, ok
			}
		}
		// The search can miss a key that is renamed meanwhile.
		if key, ok = w.search(); ok || w.allExpired() {
			return key, ok
		}
	}
}

// draw picks any entry, and returns its key if it is live.
func (w Walker) draw() (key string, ok bool) {
	for i, skip := 0, rand.IntN(max(w.Len(), 1)); i < len(w.shards) && skip >= 0; i++ {
		sh := w.enter(i)
		if skip -= sh.len(); skip < 0 {
			if e := sh.pick(false); sh.deadline(&e) > w.now() {
				key, ok = keyToKeep(&e), true
			}
		}
		w.leave(sh)
	}
	return key, ok
}

// search picks among the live entries by reservoir sampling.
func (w Walker) search() (key string, ok bool) {
	live := 0
	for i := range w.shards {
		sh := w.enter(i)
		if now := w.now(); !sh.allExpired(now) {
			sh.latest = 0
			for e := range sh.entries.Keys() {
				deadline := sh.deadline(&e)
				if deadline != expiry.Never {
					sh.latest = max(sh.latest, deadline)
				}
				if deadline <= now {
					continue
				}
				if live++; rand.IntN(live) == 0 {
					key = keyToKeep(&e)
				}
			}
		}
		w.leave(sh)
	}
	return key, live > 0
}

func (w Walker) allExpired() bool {
	if !w.locked {
		group := w.LockAll()
		defer group.Unlock()
	}
	now := w.now()
	for i := range w.shards {
		if sh := &w.shards[i]; !sh.allExpired(now) || sh.unmerged() {
			return false
		}
	}
	return true
}
