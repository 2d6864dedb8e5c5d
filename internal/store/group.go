package store

import "slices"

// LockAll returns the slots of keys, which must be distinct, all locked at once.
// Call UnlockAll when done.
func (s *Store[K, V]) LockAll(keys []K, now int64) []Slot[K, V] {
	slots := make([]Slot[K, V], len(keys))
	for i, key := range keys {
		slots[i] = Slot[K, V]{key: key, shard: s.shardFor(s.hash(key))}
	}
	for _, i := range shardsOf(slots) {
		s.shards[i].mu.Lock()
	}
	for i := range slots {
		slots[i].Entry = slots[i].shard.find(s.hash(keys[i]), keys[i], now)
	}
	return slots
}

// UnlockAll releases the slots from LockAll.
func (s *Store[K, V]) UnlockAll(slots []Slot[K, V]) {
	var due errands[K, V]
	for _, i := range shardsOf(slots) {
		more := s.shards[i].release()
		due = errands[K, V]{append(due.removed, more.removed...), due.age || more.age}
	}
	due.run(s)
}

// shardsOf returns the shards of slots in ascending order, each once.
func shardsOf[K comparable, V any](slots []Slot[K, V]) []int {
	shards := make([]int, len(slots))
	for i := range slots {
		shards[i] = slots[i].Shard()
	}
	slices.Sort(shards)
	return slices.Compact(shards)
}

// Exclusively runs f while nothing else can use the store.
func (s *Store[K, V]) Exclusively(f func()) {
	s.admission.Lock()
	defer s.admission.Unlock()
	for i := range s.shards {
		s.shards[i].mu.Lock()
		defer s.shards[i].mu.Unlock()
	}
	f()
}
