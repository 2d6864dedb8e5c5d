package keyspace

import (
	"context"
	"fmt"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// A Tx holds the keys that were named to [DB.Transact]. It has the DB's methods
// for keys, and [View], [Update] and [Shrink] take it in place of the DB. Their
// callbacks may use it too, which gives two objects at once. Using another key,
// or using it after Transact has returned, panics. It is for one goroutine.
//
// Inside a callback, the Tx finds a new key only after the first write to its
// object, so give it a TTL after that. If the Tx deletes or replaces the key,
// further writes to the callback's object are lost.
type Tx struct {
	scope
	group    keystore.Group
	cells    cellSet // empty once it has ended
	anyKey   bool
	began    int64
	encoding *object.Config
	credit   *credit // nil unless memory was full when it began
}

// Transact calls f with all of keys locked, so that nobody sees what it does
// half done, like MULTI and EXEC. Transactions cannot deadlock with each other,
// whatever the order of their keys. See the package's notes on callbacks.
//
// When memory is full a write is refused if nothing has been changed yet, and allowed
// afterward, so that [ErrOutOfMemory] does not stop a transaction halfway. Deleting
// a missing key is no change. Transactions may add a quarter of MaxMemory and 64 KiB
// in that way. Past that, one that begins while memory is full can only remove.
func (db *DB) Transact(keys []string, f func(*Tx) error) error {
	tx, _ := db.begin(context.Background(), keys, writing) // it fails only with its context
	return tx.run(f)
}

// TransactAll is Transact for a callback that finds out which keys it needs as it
// goes. It may use any, and everyone else waits.
func (db *DB) TransactAll(f func(*Tx) error) error {
	room := db.made().Reclaim()
	tx := db.newTx(db.store.LockAll())
	tx.anyKey, tx.credit = true, tx.openCredit(room)
	return tx.run(f)
}

// begin locks keys, unless ctx ends first. Only a transaction that is for writing evicts,
// and only such a one can be refused memory.
func (db *DB) begin(ctx context.Context, keys []string, how access) (*Tx, error) {
	room := how == writing && db.made().Reclaim()
	group, ok := db.store.LockKeys(keys, ctx.Done())
	if !ok {
		return nil, ctx.Err()
	}
	tx := db.newTx(group)
	if how == writing {
		tx.credit = tx.openCredit(room)
	}
	for _, key := range keys {
		tx.hold(key)
	}
	return tx, nil
}

func (db *DB) newTx(group keystore.Group) *Tx {
	tx := &Tx{group: group, began: now(), encoding: db.config()}
	tx.scope = scope{db, tx}
	return tx
}

func (tx *Tx) run(f func(*Tx) error) (err error) {
	defer tx.end()
	tx.db.store.Callbacks.Call(func() { err = f(tx) })
	return err
}

func (tx *Tx) hold(key string) *cell {
	c := tx.cells.get(key)
	if c == nil {
		c = tx.cells.add(key)
		tx.group.Find(&c.Slot, key, tx.began)
		tx.credit.watch(c)
	}
	return c
}

// end stores what has changed, serves those who wait for it, and unlocks.
func (tx *Tx) end() {
	var served []*waiter
	defer func() {
		tx.cells, tx.anyKey = cellSet{}, false
		tx.group.Unlock()
		wake(served)
	}()
	var awaited []*cell
	for c := range tx.cells.all {
		if !c.changed {
			continue
		}
		if c.adopted { // its object may have come from a callback that went on to change it
			c.settle()
		}
		if tx.db.lines[c.Shard()].any() {
			awaited = append(awaited, c)
		}
	}
	tx.credit.close(tx.db)
	tx.credit, tx.anyKey = nil, true
	served = tx.serve(awaited)
}

func (tx *Tx) open(key string, how access) (*cell, error) {
	if !tx.anyKey && tx.cells.get(key) == nil {
		panic(fmt.Sprintf("keyspace: key %q is not held by this transaction", key))
	}
	if how == writing && !tx.credit.allowsWrite() {
		return nil, ErrOutOfMemory
	}
	c := tx.hold(key)
	tx.credit.suspect(c)
	if c.held != nil && !c.Present() && !keystore.IsEmpty(c.held) { // an outer callback is making the key
		c.settle()
	}
	c.changed, c.mayGrow = c.changed || how != reading, c.mayGrow || how == writing
	return c, nil
}

// Config returns the DB's limits, for making an object to [Tx.Put]. It must not
// be changed.
func (tx *Tx) Config() *object.Config { tx.db.made(); return tx.encoding }

// together runs f with keys locked: by the transaction, if there is one already.
func (s *scope) together(keys []string, f func(*Tx) error) error {
	if s.tx != nil {
		return f(s.tx)
	}
	return s.db.Transact(keys, f)
}
