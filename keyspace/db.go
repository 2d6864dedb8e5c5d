package keyspace

import (
	"sync"
	"time"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/store"
	"github.com/redisds/redisds/object"
)

// A DB maps keys to objects. Make one with [New]. Each method is atomic, and
// takes O(1) for each key it is given unless it says otherwise.
type DB struct {
	scope
	store   *store.Store[string, value]
	waiters []map[string]*waitingLine // by shard, and guarded by its lock

	configuring sync.Mutex
	options     Options // written under configuring and every shard's lock, so either lets one read it

	// config is a copy of options.Encoding that is replaced, never changed: a clone
	// that a callback takes away still points to it.
	config *object.Config

	saving   sync.Mutex
	snapshot *snapshot // nil unless saving; it and epoch are written under every shard's lock
	epoch    uint32    // counts the saves begun
}

type value struct {
	object object.Object
	used   uint32 // when, in Unix seconds; only differences matter, so it may wrap
	epoch  uint32 // if that is the DB's, the save under way has it or must not have it
}

func seconds(millis int64) uint32 { return uint32(millis / 1000) }

func (v *value) idle(now int64) time.Duration {
	return time.Duration(max(int32(seconds(now)-v.used), 0)) * time.Second
}

type entry = store.Entry[string, value]

func now() int64 { return time.Now().UnixMilli() }

// New returns an empty database, or [ErrOptions].
func New(options Options) (*DB, error) {
	options, err := options.complete()
	if err != nil {
		return nil, err
	}
	db := &DB{options: options, config: &options.Encoding}
	db.scope = scope{db: db}
	db.store = store.New(store.Config[string, value]{
		Now:          now,
		Unit:         time.Millisecond,
		DecayPeriod:  func() int64 { return time.Now().Unix() / 60 },
		MaxSleep:     time.Minute,
		CloneKey:     footprint.Clone,
		BeforeRemove: db.preserve,
	}, options.bound())
	db.waiters = make([]map[string]*waitingLine, db.store.Shards())
	return db, nil
}

// Len returns the number of keys, like DBSIZE. As there, it counts expired ones
// until they are removed.
func (db *DB) Len() int { return db.store.Len() }

// Clear removes all keys at one instant, like FLUSHDB. During a save it first
// encodes those that are still to be written.
func (db *DB) Clear() { db.store.Clear(func() bool { return db.snapshot != nil }) }

// RandomKey returns a uniformly chosen key, if there is one, like RANDOMKEY.
func (db *DB) RandomKey() (string, bool) { return db.store.RandomKey() }

// Stats describes a database.
type Stats struct {
	Memory                 int64  // bytes of heap that the keys and values take: what MaxMemory limits
	Evictions, Expirations uint64 // since it was made
}

// Stats returns the figures, like INFO. They are not all from one instant.
func (db *DB) Stats() Stats {
	s := db.store.Stats()
	return Stats{db.store.Cost(), s.Evictions, s.Expirations}
}
