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
}

type value struct {
	object object.Object
	used   int64 // when, in Unix milliseconds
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
		Now:         now,
		Unit:        time.Millisecond,
		DecayPeriod: func() int64 { return time.Now().Unix() / 60 },
		MaxSleep:    time.Minute,
		CloneKey:    footprint.Clone,
	}, options.bound())
	db.waiters = make([]map[string]*waitingLine, db.store.Shards())
	return db, nil
}

// Len returns the number of keys, like DBSIZE. As there, it counts expired ones
// until they are removed.
func (db *DB) Len() int { return db.store.Len() }

// Clear removes all keys at one instant, like FLUSHDB.
func (db *DB) Clear() { db.store.Clear(nil) }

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
