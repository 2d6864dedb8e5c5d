package keyspace

import (
	"slices"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/rdb"
)

// A credit decides whether a transaction may write if memory was full when it began. A
// transaction that has popped a value must be able to push it somewhere, or the value is
// lost. But then any small change would be a way to bypass MaxMemory. So the DB counts
// the bytes that such transactions add, and limits the total. A nil credit allows every
// write.
type credit struct {
	exhausted bool
	granted   bool
	originals map[*cell]original
	suspects  []*cell // the keys that may have changed since allowsWrite last looked
	config    *object.Config
}

// An original is the state of a key when the transaction first used it.
type original struct {
	cell           *cell
	object         object.Object
	len            int
	deadline, cost int64
	payload        string // the encoded value, recorded only before a Shrink
}

// openCredit returns nil if the keys are within MaxMemory. room is true if that was
// already known before the shards were locked.
func (tx *Tx) openCredit(room bool) *credit {
	db := tx.db
	if room || tx.group.Reclaim() {
		if db.overdraft.Load() != 0 {
			db.overdraft.Store(0)
		}
		return nil
	}
	limit := db.store.Limit()
	overdraft := min(db.overdraft.Load(), db.store.Cost()-limit) // deletes reduce the overdraft
	return &credit{exhausted: overdraft > limit/4+64<<10, originals: map[*cell]original{}, config: tx.encoding}
}

func (cr *credit) describe(c *cell, withPayload bool) original {
	o := c.object(cr.config)
	if o == nil || keystore.IsEmpty(o) {
		return original{cell: c}
	}
	d := original{cell: c, object: o, len: o.Len(), deadline: c.Deadline(), cost: c.Cost()}
	if withPayload {
		d.payload = string(rdb.Marshal(o))
	}
	return d
}

func (cr *credit) changed(o original) bool { return cr.describe(o.cell, o.payload != "") != o }

// watch records the state of a key that the transaction has just begun to hold.
func (cr *credit) watch(c *cell) {
	if cr != nil {
		cr.originals[c] = cr.describe(c, false)
	}
}

// watchShrink prepares to detect a change that keeps the object's length, such as
// subtracting from a counter. A large object would take too long to compare, so it counts
// as changed.
func (cr *credit) watchShrink(c *cell) {
	const largestCompared = 16 << 10
	if cr == nil || cr.granted || cr.exhausted {
		return
	}
	if o := cr.originals[c]; cr.changed(o) || o.cost > largestCompared {
		cr.granted = true
	} else {
		cr.originals[c] = cr.describe(c, true)
	}
}

// suspect notes that a key has been opened, and so may be about to change.
func (cr *credit) suspect(c *cell) {
	if cr != nil && !c.suspected {
		c.suspected, cr.suspects = true, append(cr.suspects, c)
	}
}

// allowsWrite reports whether the transaction may write. It checks only the suspects,
// because checking every key would make a series of refused writes take quadratic time.
func (cr *credit) allowsWrite() bool {
	if cr == nil || cr.granted || cr.exhausted {
		return cr == nil || cr.granted
	}
	cr.suspects = slices.DeleteFunc(cr.suspects, func(c *cell) bool {
		cr.granted = cr.granted || cr.changed(cr.originals[c])
		c.suspected = c.users > 0 // a callback can still change it
		return !c.suspected
	})
	return cr.granted
}

func (cr *credit) allowsLongerName() bool { return cr == nil || !cr.exhausted }

// close adds the number of bytes by which the transaction's keys grew to db.overdraft.
func (cr *credit) close(db *DB) {
	if cr == nil {
		return
	}
	var growth int64
	for _, o := range cr.originals {
		growth += o.cell.Cost() - o.cost
	}
	if total := db.overdraft.Add(growth); total < 0 {
		db.overdraft.CompareAndSwap(total, 0)
	}
}
