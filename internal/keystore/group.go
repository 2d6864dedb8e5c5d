package keystore

import "slices"

// A Group is several shards, locked together. Others see its changes all at once.
type Group struct {
	store  *Store
	shards []int
}

// LockKeys locks the shards of keys, unless done is closed while it waits. Done may be
// nil. If it succeeds, call Unlock when done.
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

// lockShards waits for a busy shard with no other locked, and then tries the rest again.
// Slow callbacks in several shards could take turns to keep it out for ever. So it keeps
// hold of the shards that it has found busy again and again, and of those alone, while it
// waits. That cannot deadlock, as everyone waits for shards in ascending order.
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

// enter reads the epoch once, so that what follows is all in a snapshot or all after it.
func (g *Group) enter() {
	epoch := g.store.epoch.Load()
	for _, i := range g.shards {
		g.store.shards[i].join(epoch)
		g.store.shards[i].grouped = true
	}
}

// Group turns a lone slot into a group of its shard, which then has the lock.
func (slot *Slot) Group() Group {
	slot.shard.grouped = true
	return Group{slot.shard.store, []int{slot.shard.index}}
}

// Add locks the shard of one more key unless that is busy, and reports whether g has it.
// A snapshot may fall between what g has done so far and what it does next.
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

// Find makes slot that of a key whose shard g has locked.
func (g *Group) Find(slot *Slot, key string, now int64) {
	hash := g.store.hash(key)
	slot.exact = true
	slot.point(g.store.shardFor(hash), hash, key, now)
}

// Reclaim tries again after [Store.Reclaim] has failed, now with the shards of g too, and
// reports whether a write may go ahead. It must come before any Find.
func (g *Group) Reclaim() bool { return g.store.reclaimHolding(g.shards) }

// Clear removes all keys, in a time that does not grow with their number. The group must have
// every shard, and the rule of [Slot.Put] holds for every object.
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
