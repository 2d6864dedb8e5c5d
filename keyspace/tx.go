package keyspace

import (
	"context"
	"fmt"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// A Tx is a transaction. It holds the keys that were passed to [DB.Transact], and has the
// DB's methods for keys. [View], [Update] and [Shrink] accept a Tx in place of the DB.
// Their callbacks may use the Tx too, so you can nest them to work on two objects at
// once. A Tx panics if it is given a key that it does not hold, or is used after Transact
// has returned. It is not safe for concurrent use.
//
// Inside a callback, a new key exists only after the first write to its object, so set
// the TTL after that write. If the Tx deletes or replaces the key, further writes to the
// callback's object are lost.
type Tx struct {
	scope
	group    keystore.Group
	cells    cellSet // empty once the transaction has ended
	anyKey   bool
	began    int64
	encoding *object.Config
	credit   *credit // nil unless memory was full when the transaction began
}

// Transact calls f with all of keys locked, like MULTI and EXEC, so no other goroutine
// sees a partial result. Transactions cannot deadlock with each other, whatever the order
// of their keys. The rules under Callbacks in the package documentation apply to f.
//
// When memory is full, a write is refused if the transaction has changed nothing yet.
// After the first change, writes are allowed, so that [ErrOutOfMemory] does not stop a
// transaction halfway. Deleting a missing key does not count as a change. In total,
// transactions may add a quarter of MaxMemory plus 64 KiB in that way. Past that limit, a
// transaction that begins while memory is full can remove data but not add any.
func (db *DB) Transact(keys []string, f func(*Tx) error) error {
	tx, _ := db.begin(context.Background(), keys, writing) // fails only if the context is done
	return tx.run(f)
}

// TransactAll is like Transact, for a callback that does not know in advance which keys
// it needs. The callback may use any key, and all other users of the DB wait.
func (db *DB) TransactAll(f func(*Tx) error) error {
	room := db.made().Reclaim()
	tx := db.newTx(db.store.LockAll())
	tx.anyKey, tx.credit = true, tx.openCredit(room)
	return tx.run(f)
}

// begin locks keys, unless ctx is done first. Only a transaction that is opened for
// writing evicts keys or can fail with ErrOutOfMemory.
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

// end stores the changed keys, serves their waiters, and unlocks the shards.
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
	if c.held != nil && !c.Present() && !keystore.IsEmpty(c.held) { // an outer callback is creating the key
		c.settle()
	}
	c.changed, c.mayGrow = c.changed || how != reading, c.mayGrow || how == writing
	return c, nil
}

// Config returns the DB's encoding limits, for creating an object to pass to [Tx.Put].
// The caller must not modify them.
func (tx *Tx) Config() *object.Config { tx.db.made(); return tx.encoding }

// together runs f with keys locked. It uses the current transaction, if there is one.
func (s *scope) together(keys []string, f func(*Tx) error) error {
	if s.tx != nil {
		return f(s.tx)
	}
	return s.db.Transact(keys, f)
}
