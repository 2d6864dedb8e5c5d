package keyspace

import (
	"io"
	"math"
	"time"

	"github.com/redisds/redisds/rdb"
)

// LoadOptions shape a [DB.Load]. The zero value takes database 0, and refuses a
// file that holds anything else.
type LoadOptions struct {
	// Database is the number of the database to take from the file.
	Database int

	// Skip, if set, lets Load pass over what a DB cannot hold, where the format
	// allows: other databases, streams, module values, hashes with TTLs on fields,
	// and functions. It is told of each.
	Skip func(*rdb.Error)
}

// Load adds the keys of an RDB file, all at one instant, in O(n). They replace keys
// of the same name, and others stay. Keys that have expired are left out.
//
// It reads the whole file first, so an error changes nothing. That is an
// [*rdb.Error], or [ErrOutOfMemory] if the keys do not fit under NoEviction. Under
// another policy the whole file is in memory first, and keys are then evicted.
func (db *DB) Load(r io.Reader, options LoadOptions) error {
	settings := db.Options()
	l := loader{options, rdb.NewReader(r, &settings.Encoding), db.store.NewBatch(), now(), settings.room()}
	if err := l.run(); err != nil {
		return err
	}

	defer db.store.Reclaim()
	group := db.store.LockAll()
	defer group.Unlock()
	if room := db.options.room(); db.store.Cost()+l.batch.Cost() > room && group.CostWith(l.batch) > room {
		return ErrOutOfMemory
	}
	group.Merge(l.batch, func(e *entry) { e.Value.epoch = db.epoch })
	for _, lines := range db.waiters {
		for key := range lines {
			db.serveWaiters(&cell{Slot: group.Slot(key, now()), key: key, now: now(), epoch: db.epoch, changed: true})
		}
	}
	return nil
}

// room returns the bytes past which keys are refused, and not evicted.
func (o *Options) room() int64 {
	if o.MaxMemory == 0 || o.Policy != NoEviction {
		return math.MaxInt64
	}
	return o.MaxMemory
}

func lastUsed(r *rdb.Record, now int64) uint32 {
	return seconds(now) - uint32(min(max(r.Idle/time.Second, 0), math.MaxInt32))
}

// Restore is Put for a record, with its deadline, idle time and frequency, like
// RESTORE with REPLACE.
func (s *scope) Restore(record rdb.Record) error {
	var local cell
	c, err := s.open(&local, record.Key, writing)
	if err != nil {
		return err
	}
	defer s.close(c)
	if c.put(record.Object, at(record.Deadline)); c.Entry != nil {
		c.Entry.Value.used = lastUsed(&record, c.now)
		c.SetFrequency(record.Frequency)
	}
	return nil
}
