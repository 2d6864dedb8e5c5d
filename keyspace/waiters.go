package keyspace

import (
	"context"
	"slices"
	"sync/atomic"
)

// A waiter is a blocked call that wants an element from the first of its keys that has
// one. It is in a line for each key. The goroutine that changes a key serves the waiter
// before it unlocks the key.
//
// A change to any of the keys and the cancellation of the context all race to claim the
// waiter, and only the first claim succeeds. So no element is taken for a waiter that has
// left, and no waiter is served twice.
type waiter struct {
	want
	keys    []string
	targets []string // the other keys that take needs
	grows   bool     // the call may add data, so it evicts first and fails if memory stays full

	// None of these functions runs a user's code. start reports whether the call is done
	// without waiting, and may be nil. ready reports whether key can serve the waiter,
	// and may be nil if any key of the wanted type can. take runs once key is ready.
	start func(tx *Tx) (done bool, err error)
	ready func(tx *Tx, key string) bool
	take  func(tx *Tx, key string) error

	ctx     context.Context
	claimed atomic.Bool
	err     error
	served  chan struct{} // closed once err is set, and the locks are released
	nudged  chan struct{} // buffered; asks the waiter to serve its stalled lines
}

func (w *waiter) claim() bool { return w.claimed.CompareAndSwap(false, true) }

func wake(served []*waiter) {
	for _, w := range served {
		close(w.served)
	}
}

// await returns once w has been served, or ctx has ended.
func (db *DB) await(ctx context.Context, w *waiter) error {
	if db.made(); ctx.Err() != nil {
		return ctx.Err()
	}
	w.ctx, w.served, w.nudged = ctx, make(chan struct{}), make(chan struct{}, 1)
	var places []*place
	defer func() {
		for _, p := range places {
			p.leave()
		}
	}()
	how := shrinking
	if w.grows {
		how = writing
	}
	tx, err := db.begin(ctx, slices.Concat(w.keys, w.targets), how)
	if err != nil {
		return err
	}
	if places, err = tx.takeOrJoin(w); places == nil || err != nil {
		return err
	}

	for {
		select {
		case <-w.served:
			return w.err
		case <-w.nudged:
			for i, p := range places {
				if p.isStalled() {
					db.retry(ctx, w.keys[i], w.targets)
				}
			}
		case <-ctx.Done():
			if w.claim() {
				return ctx.Err()
			}
			<-w.served // a change won the race, and what it took must not be lost
			return w.err
		}
	}
}

// takeOrJoin serves w at once if it can. Otherwise it adds w to the line for each key,
// and returns those positions. It ends the transaction.
func (tx *Tx) takeOrJoin(w *waiter) ([]*place, error) {
	defer tx.end()
	start := w.start
	if start == nil {
		start = w.takeFirst
	}
	if done, err := start(tx); done || err != nil {
		return nil, err
	}
	tx.db.store.RefuseReentry()
	places := make([]*place, 0, len(w.keys))
	for _, key := range w.keys {
		places = append(places, tx.db.lines[tx.cells.get(key).Shard()].join(lineName{key, w.want}, w))
	}
	return places, nil
}

// takeFirst takes from the first key that has something, unless others are in line for it.
func (w *waiter) takeFirst(tx *Tx) (done bool, err error) {
	if !tx.credit.allowsWrite() {
		return false, ErrOutOfMemory
	}
	for _, key := range w.keys {
		switch c := tx.cells.get(key); {
		case !c.Present():
		case c.Type() != w.kind:
			return false, ErrWrongType
		case tx.db.lines[c.Shard()].first(lineName{key, w.want}) == nil:
			return true, w.take(tx, key)
		default: // the line has stalled
			c.changed = true
		}
	}
	return false, nil
}

func (w *waiter) isReady(tx *Tx, c *cell) bool {
	if w.ready != nil {
		return w.ready(tx, c.Key())
	}
	return c.Present() && c.Type() == w.kind
}

// retry serves the stalled line of key. It runs on the goroutine of the line's first
// waiter, which can afford to wait for the targets' locks. It does not lock that waiter's
// other keys, because their shards may be busy.
func (db *DB) retry(ctx context.Context, key string, targets []string) {
	if tx, err := db.begin(ctx, append([]string{key}, targets...), shrinking); err == nil {
		tx.cells.get(key).changed = true
		tx.end()
	}
}
