package keyspace

import (
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/internal/keystore"
)

// A DB maps keys to objects. Create one with [New]; the methods of the zero value panic.
// Each method is atomic and takes O(1) time per key, unless its documentation says
// otherwise.
type DB struct {
	noJSON
	scope
	store *keystore.Store
	lines []waitingLines // by shard

	// The options are replaced as a whole and never modified, because an object that a
	// callback has cloned still points to their Encoding.
	options     atomic.Pointer[Options]
	configuring sync.Mutex

	overdraft atomic.Int64 // bytes that transactions have added since memory became full
	saving    sync.Mutex   // held until a file is in place, so an older snapshot never replaces a newer one
}

// New returns an empty database. It fails with [ErrOptions] if the options are invalid.
func New(options Options) (*DB, error) {
	options, err := options.complete()
	if err != nil {
		return nil, err
	}
	db := &DB{store: keystore.New(now, options.bound())}
	db.scope, db.lines = scope{db: db}, make([]waitingLines, db.store.Shards())
	db.options.Store(&options)
	db.store.Lapsed = db.noteRemoval
	return db, nil
}

func (db *DB) noteRemoval(shard int, key string) {
	if db.lines[shard].any() {
		db.lines[shard].noteRemoval(key)
	}
}

// made panics unless db came from New, and returns its store.
func (db *DB) made() *keystore.Store {
	if db == nil || db.store == nil {
		panic("keyspace: DB was not made by New")
	}
	return db.store
}

// Stats describes a database.
type Stats struct {
	Memory                 int64  // bytes of heap that the keys and values take; MaxMemory limits this
	Evictions, Expirations uint64 // totals since the DB was created
}

// Stats returns the database's statistics, like INFO. The fields are not read at the same
// instant.
func (db *DB) Stats() Stats {
	keys := db.made()
	return Stats{keys.Cost(), keys.Evictions(), keys.Expirations()}
}
