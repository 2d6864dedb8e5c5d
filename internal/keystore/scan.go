package keystore

import "github.com/redisds/redisds/object"

// A Walker reads all the keys. It locks one shard at a time, unless it comes from a group
// that holds every shard.
type Walker struct {
	*Store
	locked bool
}

// Walker returns a Walker for a caller who holds no lock.
func (s *Store) Walker() Walker { return Walker{s, false} }

// Walker returns a Walker for a group that has every shard.
func (g *Group) Walker() Walker { return Walker{g.store, true} }

func (w Walker) enter(i int) *shard {
	if w.locked {
		w.shards[i].mergeRest()
	} else {
		w.shards[i].lockWhole()
	}
	return &w.shards[i]
}

func (w Walker) leave(sh *shard) {
	if !w.locked {
		sh.mu.Unlock()
	}
}

// Len is [Store.Len], with the changes that the group has not yet published.
func (w Walker) Len() int {
	n := w.Store.Len()
	for i := 0; w.locked && i < len(w.shards); i++ {
		n += int(w.shards[i].pendingLen)
	}
	return n
}

// Scan visits the live keys of one bucket under its shard's lock, and returns the next
// cursor. It gives the same guarantee as a dict's Scan. The cursor is the dict's cursor
// times the number of shards, plus the shard's index.
func (w Walker) Scan(cursor uint64, visit func(key string, t object.Type)) uint64 {
	shards := uint64(len(w.shards))
	for i, bucket := cursor%shards, cursor/shards; i < shards; i, bucket = i+1, 0 {
		sh := w.enter(int(i))
		now, empty := w.now(), sh.len() == 0
		bucket = sh.entries.Scan(bucket, func(e entry, _ struct{}) {
			if sh.deadline(&e) > now {
				visit(keyToKeep(&e), e.objectType())
			}
		})
		w.leave(sh)
		switch {
		case bucket != 0:
			return bucket*shards + i
		case !empty:
			return (i + 1) % shards
		}
	}
	return 0
}

// AppendKeys appends the live keys of one shard. Each key may keep its value's memory
// alive, so clone any key that will be kept for long.
func (w Walker) AppendKeys(keys []string, shard int) []string {
	sh := w.enter(shard)
	defer w.leave(sh)
	now := w.now()
	for e := range sh.entries.Keys() {
		if sh.deadline(&e) > now {
			keys = append(keys, e.key())
		}
	}
	return keys
}
