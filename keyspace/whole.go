package keyspace

import "github.com/redisds/redisds/internal/keystore"

// walker gives access to all the keys. It panics in a transaction that does not hold them all.
func (s *scope) walker() keystore.Walker {
	switch {
	case s.tx == nil:
		return s.db.made().Walker()
	case !s.tx.anyKey:
		panic("keyspace: only a transaction from TransactAll can look at all the keys")
	}
	return s.tx.group.Walker()
}

// Len returns the number of keys, like DBSIZE. As in Redis, expired keys count until they
// are removed.
func (db *DB) Len() int { return db.made().Len() }

// Len is [DB.Len], for a transaction from [DB.TransactAll].
func (tx *Tx) Len() int { return tx.walker().Len() }

// Clear atomically removes all keys, in O(1) time, like FLUSHDB. A save that is in
// progress still writes them.
func (db *DB) Clear() {
	tx := db.newTx(db.made().LockAll())
	defer tx.end()
	tx.anyKey = true
	tx.Clear()
}

// Clear is [DB.Clear], for a transaction from [DB.TransactAll].
func (tx *Tx) Clear() {
	tx.walker()
	for c := range tx.cells.all {
		c.letGo()
	}
	tx.group.Clear()
	tx.credit = nil // memory is no longer full
	tx.wakeAll()
}

// RandomKey returns a uniformly chosen key, if there is one, like RANDOMKEY. If nearly
// all keys have expired but are not yet removed, it searches the shards that still have a
// live key, one shard at a time.
func (db *DB) RandomKey() (string, bool) { return db.made().Walker().RandomKey() }

// RandomKey is [DB.RandomKey], for a transaction from [DB.TransactAll].
func (tx *Tx) RandomKey() (string, bool) { return tx.walker().RandomKey() }
