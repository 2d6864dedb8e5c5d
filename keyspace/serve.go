package keyspace

import "github.com/redisds/redisds/internal/keystore"

// serveAndUnlock serves the waiters for a key that was changed outside a transaction, as
// the end of a transaction would, and unlocks the key.
func (db *DB) serveAndUnlock(c *cell) {
	if len(db.lines[c.Shard()].appendWants(make([]want, 0, 2), c.Key())) == 0 {
		c.Unlock()
		return
	}
	tx := db.newTx(c.Group())
	tx.began = c.Now()
	tx.hold(c.Key()).changed = true
	tx.end()
}

// serveAll serves the waiters for any key, and unlocks a group that has every shard.
func (db *DB) serveAll(group keystore.Group) {
	tx := db.newTx(group)
	defer tx.end()
	tx.wakeAll()
}

// wakeAll marks every key that has a waiter as changed, so that the waiters are checked
// when tx ends. The transaction must hold every shard.
func (tx *Tx) wakeAll() {
	var keys []string
	for i := range tx.db.lines {
		keys = tx.db.lines[i].appendKeys(keys)
	}
	for _, key := range keys {
		tx.hold(key).changed = true
	}
}

// A service gives the elements of changed keys to their waiters, at the end of a
// transaction.
type service struct {
	tx      *Tx
	changed []*cell // still to be looked at
	served  []*waiter
}

// serve serves the waiters for the changed keys, and returns those that must be woken.
func (tx *Tx) serve(changed []*cell) []*waiter {
	s := service{tx: tx, changed: changed}
	for len(s.changed) > 0 {
		c := s.changed[0]
		s.changed = s.changed[1:]
		for _, wanted := range tx.db.lines[c.Shard()].appendWants(make([]want, 0, 2), c.Key()) {
			if wanted.competes() {
				s.serveInTurn(c, lineName{c.Key(), wanted})
			} else {
				s.serveEach(c, lineName{c.Key(), wanted})
			}
		}
	}
	return s.served
}

// serveInTurn serves a line from the front, for as long as its key has something.
//
// A waiter's target key may be in a shard that a slow callback has locked. Waiting for
// that lock here would block this shard too. So the line is marked as stalled, and its
// first waiter takes over the serving.
func (s *service) serveInTurn(c *cell, name lineName) {
	lines := &s.tx.db.lines[c.Shard()]
	for w := lines.first(name); w != nil && w.isReady(s.tx, c); w = lines.first(name) {
		if !s.tx.prepare(c, w) {
			lines.stall(name)
			return
		}
		s.give(c, w)
	}
}

// serveEach serves every ready waiter in a line. These waiters only read a stream, each
// from its own position.
func (s *service) serveEach(c *cell, name lineName) {
	for _, w := range s.tx.db.lines[c.Shard()].all(name) {
		if !w.claimed.Load() && w.isReady(s.tx, c) {
			s.give(c, w)
		}
	}
}

func (s *service) give(c *cell, w *waiter) {
	if !w.claim() {
		return
	}
	if w.err = w.ctx.Err(); w.err != nil { // its goroutine has not noticed yet
		s.served = append(s.served, w)
		return
	}
	w.err, s.served = w.take(s.tx, c.Key()), append(s.served, w)
	for _, key := range w.targets {
		s.changed = append(s.changed, s.tx.cells.get(key))
	}
}

// prepare locks the target keys of w, and reports whether it could. It also preserves the
// keys for a save in progress. That can be slow, so it is done while w can still be
// cancelled.
func (tx *Tx) prepare(c *cell, w *waiter) bool {
	for _, key := range w.targets {
		if !tx.group.Add(key) {
			return false
		}
		tx.hold(key).Preserve()
	}
	c.Preserve()
	return true
}
