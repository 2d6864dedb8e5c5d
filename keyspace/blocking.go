package keyspace

import (
	"context"
	"sync/atomic"

	"github.com/redisds/redisds/linkedlist"
	"github.com/redisds/redisds/object"
)

// A waiter stands in the line of each of its keys. Whoever claims it first, a
// push to any of them or its own cancellation, decides its fate.
type waiter struct {
	from    object.End
	claimed atomic.Bool
	served  chan popped // with room for one
}

type popped struct{ key, value string }

type waitingLine = linkedlist.List[*waiter]

// BlockingPop pops a value from the first of keys that has one, or else waits for
// a push to any of them, like BLPOP and BRPOP. Callers are served in the order in
// which they began to wait, before anyone else can see what was pushed.
//
// It fails with [ErrWrongType], or with the error of ctx; no value is then taken.
func (db *DB) BlockingPop(ctx context.Context, from object.End, keys ...string) (key, value string, err error) {
	if err := ctx.Err(); err != nil {
		return "", "", err
	}
	w := &waiter{from: from, served: make(chan popped, 1)}
	places := map[string]*linkedlist.Node[*waiter]{}
	err = db.Transact(keys, func(tx *Tx) error {
		for _, key := range keys {
			err := Shrink(tx, key, func(l *object.List) error { w.serve(key, l); return nil })
			if err != nil || w.claimed.Load() {
				return err
			}
		}
		for key, c := range tx.cells {
			places[key] = db.lineFor(c).PushBack(w)
		}
		return nil
	})
	if err != nil {
		return "", "", err
	}
	if len(places) > 0 {
		defer db.leaveLines(keys, places)
	}

	select {
	case p := <-w.served:
		return p.key, p.value, nil
	case <-ctx.Done():
	}
	if w.claimed.CompareAndSwap(false, true) {
		return "", "", ctx.Err()
	}
	p := <-w.served // a push won the race, and its value must not be lost
	return p.key, p.value, nil
}

// serve gives w a value from l, if l has one and w still wants it.
func (w *waiter) serve(key string, l *object.List) {
	if l.Len() == 0 || !w.claimed.CompareAndSwap(false, true) {
		return
	}
	pop := l.PopFront
	if w.from == object.Back {
		pop = l.PopBack
	}
	value, _ := pop()
	w.served <- popped{key, value}
}

func (db *DB) lineFor(c *cell) *waitingLine {
	lines := &db.waiters[c.Shard()]
	if *lines == nil {
		*lines = map[string]*waitingLine{}
	}
	if (*lines)[c.key] == nil {
		(*lines)[c.key] = new(waitingLine)
	}
	return (*lines)[c.key]
}

func (db *DB) leaveLines(keys []string, places map[string]*linkedlist.Node[*waiter]) {
	_ = db.Transact(keys, func(tx *Tx) error {
		for key, place := range places {
			c := tx.cells[key]
			line := db.lineFor(c)
			if line.Remove(place); line.Len() == 0 {
				delete(db.waiters[c.Shard()], c.key)
			}
		}
		return nil
	})
}

// serveWaiters hands out what has been pushed to c, just before it is unlocked.
func (db *DB) serveWaiters(c *cell) {
	if !c.changed || len(db.waiters[c.Shard()]) == 0 {
		return
	}
	line := db.waiters[c.Shard()][c.key]
	if l, ok := c.object().(*object.List); ok && line != nil {
		for n := line.Front(); n != nil && l.Len() > 0; n = n.Next() {
			n.Value().serve(c.key, l)
		}
		c.settle()
	}
}
