package store

import "math/rand/v2"

// Scan visits the live entries of one bucket under its shard's lock, and returns
// the next cursor, with the guarantee of a dict's Scan. The cursor is the dict's
// own, times the number of shards, plus the shard.
func (s *Store[K, V]) Scan(cursor uint64, visit func(*Entry[K, V])) uint64 {
	shards := uint64(len(s.shards))
	for i, bucket := cursor%shards, cursor/shards; i < shards; i, bucket = i+1, 0 {
		sh := &s.shards[i]
		sh.mu.Lock()
		now, empty := s.config.Now(), sh.entries.Len() == 0
		bucket = sh.entries.Scan(bucket, func(e *Entry[K, V], _ struct{}) {
			if !e.expired(now) {
				visit(e)
			}
		})
		sh.mu.Unlock()
		switch {
		case bucket != 0:
			return bucket*shards + i
		case !empty:
			return (i + 1) % shards
		}
	}
	return 0
}

// RandomKey returns a uniformly chosen live key, if there is one.
func (s *Store[K, V]) RandomKey() (key K, ok bool) {
	for n := s.Len(); n > 0 && !ok; n = s.Len() {
		for i, skip := 0, rand.IntN(n); i < len(s.shards) && skip >= 0; i++ {
			sh := &s.shards[i]
			sh.mu.Lock()
			if skip -= sh.entries.Len(); skip < 0 {
				e := sh.pick(false)
				if key, ok = e.key, !e.expired(s.config.Now()); !ok {
					sh.remove(e, Expired, sh)
				}
			}
			sh.unlock()
		}
	}
	if !ok {
		return *new(K), false
	}
	return key, true
}
