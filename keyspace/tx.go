package keyspace

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/internal/store"
	"github.com/redisds/redisds/object"
)

// A Tx holds the keys that were named to [DB.Transact]. It has the DB's methods
// for keys, and [View], [Update] and [Reduce] take it in place of the DB. Their
// callbacks may use it too, which gives two objects at once. Using another key,
// or using it after Transact has returned, panics. It is for one goroutine.
type Tx struct {
	scope
	keys    []string // sorted
	cells   []cell
	full    bool // memory was full when it began
	changed bool
}

// Transact calls f with all of keys locked, so that nobody sees what it does
// half done, like MULTI and EXEC. Transactions cannot deadlock with each other,
// whatever the order of their keys. See the package's notes on callbacks.
//
// When memory is full a write is refused only if nothing has been changed yet, so
// that [ErrOutOfMemory] never stops a transaction halfway.
func (db *DB) Transact(keys []string, f func(*Tx) error) error {
	keys = slices.Compact(slices.Sorted(slices.Values(keys)))
	tx := &Tx{keys: keys, cells: make([]cell, len(keys)), full: !db.store.Reclaim()}
	tx.scope = scope{db, tx}
	start := now()
	slots := db.store.LockAll(keys, start)
	defer tx.end(slots)
	for i, slot := range slots {
		tx.cells[i] = cell{Slot: slot, key: keys[i], now: start}
	}
	return f(tx)
}

func (tx *Tx) end(slots []store.Slot[string, value]) {
	for i := range tx.cells {
		tx.db.serveWaiters(&tx.cells[i])
	}
	tx.keys, tx.cells = nil, nil
	tx.db.store.UnlockAll(slots)
}

func (tx *Tx) open(key string, how access) (*cell, error) {
	i, named := slices.BinarySearch(tx.keys, key)
	if !named {
		panic(fmt.Sprintf("keyspace: key %q is not held by this transaction", key))
	}
	if how == writing && tx.full && !tx.changed {
		return nil, ErrOutOfMemory
	}
	c := &tx.cells[i]
	if c.fresh != nil && !isEmpty(c.fresh) { // an outer callback is making the key
		c.settle()
	}
	if how != reading {
		tx.changed, c.changed = true, true
	}
	return c, nil
}

// Config returns the DB's limits, for making an object to [Tx.Put]. It must not
// be changed.
func (tx *Tx) Config() *object.Config { return &tx.db.options.Encoding }

// together runs f with keys locked: by the transaction, if there is one already.
func (s *scope) together(keys []string, f func(*Tx) error) error {
	if s.tx != nil {
		return f(s.tx)
	}
	return s.db.Transact(keys, f)
}
