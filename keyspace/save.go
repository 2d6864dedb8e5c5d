package keyspace

import (
	"cmp"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/rdb"
)

// Save writes a point-in-time snapshot of the keys as an RDB file, like BGSAVE. Redis 5
// and later can load the file, but a file that contains a stream needs Redis 7. Save
// takes O(n) time.
//
// Other goroutines can use the DB during a save, and never wait for w. Before a key that
// is not yet saved first changes, it is encoded, and the encoded copy stays in memory
// until it is written. A key is locked while it is encoded, so a key with millions of
// elements delays the other keys of its shard. Only one save runs at a time.
func (db *DB) Save(w io.Writer) error {
	db.made().RefuseReentry()
	db.saving.Lock()
	defer db.saving.Unlock()
	return db.save(w)
}

func (db *DB) save(w io.Writer) error {
	s := db.newSaver(w)
	return s.write(db.store.Snapshot(s))
}

// A saver receives the keys of a snapshot from any goroutine, and writes them on the
// goroutine that called Save. Each shard encodes into its own batch, so that a large key
// does not delay other shards.
type saver struct {
	file    *rdb.Writer
	policy  Policy
	filling []*rdb.Batch // one per shard, guarded by that shard's lock

	mu      sync.Mutex
	full    []*rdb.Batch
	removed []rdb.Record // still to be encoded

	spare atomic.Pointer[rdb.Batch] // an empty batch, kept to reuse its buffers
}

func (db *DB) newSaver(w io.Writer) *saver {
	return &saver{file: rdb.NewWriter(w, db.Len()), filling: make([]*rdb.Batch, db.store.Shards()), policy: db.Options().Policy}
}

// write writes the whole snapshot, whose Keeper must be s, and closes the snapshot.
func (s *saver) write(snapshot *keystore.Snapshot) error {
	defer snapshot.Close()
	if snapshot.HasStream() {
		s.file.AllowStreams()
	}
	for shard := range s.filling {
		if err := snapshot.WalkShard(s.writeWaiting); err != nil {
			return err
		}
		s.finishBatch(shard)
	}
	if err := s.writeWaiting(); err != nil {
		return err
	}
	return s.file.Close()
}

func (s *saver) record(item keystore.Item) rdb.Record {
	record := rdb.Record{Key: item.Key, Object: item.Object, Deadline: timeOf(item.Deadline)}
	if strings.HasSuffix(string(s.policy), "lfu") {
		record.Frequency = max(item.Frequency, 1) // 0 would be loaded as a new key's initial count
	} else if strings.HasSuffix(string(s.policy), "lru") {
		record.Idle = item.Idle
	}
	return record
}

// Copy implements [keystore.Keeper].
func (s *saver) Copy(shard int, item keystore.Item) {
	const batchBytes = 32 << 10
	if s.filling[shard] == nil {
		s.filling[shard] = cmp.Or(s.spare.Swap(nil), new(rdb.Batch))
	}
	if s.filling[shard].Add(s.record(item)); s.filling[shard].Size() >= batchBytes {
		s.finishBatch(shard)
	}
}

// Take implements [keystore.Keeper].
func (s *saver) Take(item keystore.Item) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.removed = append(s.removed, s.record(item))
}

func (s *saver) finishBatch(shard int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if batch := s.filling[shard]; batch != nil {
		s.full, s.filling[shard] = append(s.full, batch), nil
	}
}

func (s *saver) writeWaiting() error {
	s.mu.Lock()
	full, removed := s.full, s.removed
	s.full, s.removed = nil, nil
	s.mu.Unlock()

	for _, record := range removed {
		if err := s.file.Write(record); err != nil {
			return err
		}
	}
	for _, batch := range full {
		if err := s.file.WriteBatch(batch); err != nil {
			return err
		}
		s.spare.Store(batch)
	}
	return nil
}
