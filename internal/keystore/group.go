package keystore

import "slices"

// A Group is several shards that are locked together. Other goroutines see all its
// changes at once.
type Group struct {
	store  *Store
	shards []int
}

// LockKeys locks the shards of keys. It gives up and returns false if done, which may be
// nil, is closed while it waits. After a success, call Unlock.
func (s *Store) LockKeys(keys []string, done <-chan struct{}) (Group, bool) {
	shards := make([]int, len(keys))
	for i, key := range keys {
		shards[i] = s.ShardOf(key)
	}
	slices.Sort(shards)
	return s.lockShards(slices.Compact(shards), done)
}

// LockAll locks every shard. Call Unlock when done.
func (s *Store) LockAll() Group {
	shards := make([]int, len(s.shards))
	for i := range shards {
		shards[i] = i
	}
	g, _ := s.lockShards(shards, nil)
	return g
}

// lockShards locks shards. If one is busy, it unlocks the others, waits for that one, and
// tries the rest again. Slow callbacks in several shards could take turns and block it
// for ever. So once it has found a shard busy several times, it keeps that shard locked
// while it waits for others. That cannot deadlock, because every goroutine waits for
// shards in ascending order.
func (s *Store) lockShards(shards []int, done <-chan struct{}) (Group, bool) {
	const patience = 3
	var held, lost, stubborn []int
	for {
		busy := s.lockRest(shards, held)
		if busy < 0 {
			break
		}
		s.RefuseReentry()
		if lost == nil {
			lost = make([]int, len(s.shards))
		}
		held = append(slices.Clone(stubborn), busy)
		slices.Sort(held)
		if lost[busy]++; lost[busy] == patience {
			stubborn = held
		}
		if !s.queueFor(held, done) {
			return Group{}, false
		}
	}
	g := Group{s, shards}
	g.enter()
	return g, true
}

// lockRest locks the shards that are not yet held, and returns -1. If one is busy it
// unlocks them all, the held ones too, and returns that one. Both lists are ascending.
func (s *Store) lockRest(shards, held []int) (busy int) {
	for at, i := range shards {
		if len(held) > 0 && held[0] == i {
			held = held[1:]
		} else if !lockSoon(&s.shards[i].mu) {
			s.unlock(shards[:at])
			s.unlock(held)
			return i
		}
	}
	return -1
}

func (s *Store) queueFor(shards []int, done <-chan struct{}) bool {
	for at, i := range shards {
		if !lockUnless(&s.shards[i].mu, done) {
			s.unlock(shards[:at])
			return false
		}
	}
	return true
}

func (s *Store) unlock(shards []int) {
	for _, i := range shards {
		s.shards[i].mu.Unlock()
	}
}

// enter reads the epoch once for all the shards, so that a snapshot sees either all or
// none of the changes that follow.
func (g *Group) enter() {
	epoch := g.store.epoch.Load()
	for _, i := range g.shards {
		g.store.shards[i].join(epoch)
		g.store.shards[i].grouped = true
	}
}

// Group returns a group that holds only the slot's shard. The group takes over the lock.
func (slot *Slot) Group() Group {
	slot.shard.grouped = true
	return Group{slot.shard.store, []int{slot.shard.index}}
}

// Add locks the shard of one more key unless that shard is busy, and reports whether g
// holds it. A snapshot may start between g's earlier changes and its later ones.
func (g *Group) Add(key string) bool {
	i := g.store.ShardOf(key)
	if slices.Contains(g.shards, i) {
		return true
	}
	if !lockSoon(&g.store.shards[i].mu) {
		return false
	}
	g.shards = append(g.shards, i)
	g.enter()
	return true
}

// Find points slot at key, whose shard g must have locked.
func (g *Group) Find(slot *Slot, key string, now int64) {
	hash := g.store.hash(key)
	slot.exact = true
	slot.point(g.store.shardFor(hash), hash, key, now)
}

// Reclaim tries again after [Store.Reclaim] has failed, now with the shards of g too, and
// reports whether a write may go ahead. It must come before any Find.
func (g *Group) Reclaim() bool { return g.store.reclaimHolding(g.shards) }

// Clear removes all keys, in a time that does not depend on their number. The group must
// hold every shard. As with [Slot.Put], the removed objects must not be changed
// afterward.
func (g *Group) Clear() {
	s := g.store
	for i := range s.shards {
		s.shards[i].clear()
	}
	gone := totals{}.minus(s.totals())
	s.shards[0].pendingLen, gone.len = gone.len, 0
	s.add(gone)
}

// Unlock releases the shards.
func (g *Group) Unlock() {
	var growth int64
	for _, i := range g.shards {
		sh := &g.store.shards[i]
		growth, sh.pendingLen, sh.grouped = growth+sh.pendingLen, 0, false
	}
	g.store.add(totals{len: growth})
	g.store.unlock(g.shards)
}
