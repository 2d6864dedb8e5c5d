package keystore

import (
	"runtime"
	"sync"
	"time"
)

// RefuseReentry panics if it is called from inside one of the store's callbacks. Such a
// caller could wait for a lock that it holds itself, or for a goroutine that is waiting
// for that lock. The check takes about a microsecond, so call it only when about to wait
// anyway.
func (s *Store) RefuseReentry() {
	if s.Callbacks.Inside() {
		panic("keyspace: a callback used its own DB, which can deadlock; name the keys to Transact, and use its Tx")
	}
}

// spin takes mu if it becomes free within a few hundred nanoseconds.
func spin(mu *sync.Mutex) bool {
	const tries = 256
	for range tries {
		if mu.TryLock() {
			return true
		}
	}
	return false
}

// lockSoon takes mu unless its holder is slow. It yields to that goroutine for at most
// about a millisecond, and never parks.
func lockSoon(mu *sync.Mutex) bool {
	const yields, patience = 64, time.Millisecond
	if spin(mu) {
		return true
	}
	start := time.Now()
	for i := 0; i < yields && time.Since(start) < patience; i++ {
		if runtime.Gosched(); spin(mu) {
			return true
		}
	}
	return false
}

// lockUnless waits until it has locked mu or done is closed, and reports whether it has
// the lock. Mutex.Lock cannot be cancelled, so another goroutine does the waiting.
func lockUnless(mu *sync.Mutex, done <-chan struct{}) bool {
	if done == nil {
		mu.Lock()
		return true
	}
	if lockSoon(mu) {
		return true
	}
	locked := make(chan struct{})
	go func() {
		mu.Lock()
		select {
		case locked <- struct{}{}:
		case <-done:
			mu.Unlock()
		}
	}()
	select {
	case <-locked:
		return true
	case <-done:
		return false
	}
}

func (sh *shard) lock() {
	if !sh.mu.TryLock() && !spin(&sh.mu) {
		sh.store.RefuseReentry()
		sh.mu.Lock()
	}
	if epoch := sh.store.epoch.Load(); epoch != sh.epoch {
		sh.join(epoch)
	}
}

// lockWhole is lock for work on all the entries, rather than on one key.
func (sh *shard) lockWhole() {
	sh.lock()
	sh.mergeRest()
}

// enterWhole is what lockWhole does once it has the lock.
func (sh *shard) enterWhole() {
	sh.join(sh.store.epoch.Load())
	sh.mergeRest()
}

// tryLockMerged locks the shard unless it is busy, or has yet to merge a batch.
func (sh *shard) tryLockMerged() bool {
	if !spin(&sh.mu) {
		return false
	}
	if sh.unmerged() {
		sh.mu.Unlock()
		return false
	}
	sh.join(sh.store.epoch.Load())
	return true
}

// tryMerge finishes the shard's merge unless the shard is busy, and reports whether it did.
func (sh *shard) tryMerge() bool {
	if !spin(&sh.mu) {
		return false
	}
	defer sh.mu.Unlock()
	if !sh.unmerged() {
		return false
	}
	sh.enterWhole()
	return true
}
