package keyspace

import (
	"io"

	"github.com/redisds/redisds/rdb"
)

// LoadOptions shape a [DB.Load]. The zero value takes database 0, and refuses a
// file that holds anything else.
type LoadOptions struct {
	// Database is the number of the database to take from the file.
	Database int

	// Skip, if set, lets Load pass over what a DB cannot hold, where the format
	// allows: other databases, modules' values, functions and the rest of what package
	// rdb lists. It is told of each.
	//
	// It is also told if the file is the base of a Redis 7 append-only file, whose
	// later commands lie in other files. Such a file loads with or without Skip.
	Skip func(*rdb.Error)
}

// Load adds the keys of an RDB file, all at one instant, in O(n). They replace keys
// of the same name, and others stay. Keys that have expired are left out.
//
// It reads the whole file first, so an error changes nothing. That is an
// [*rdb.Error], or [ErrOutOfMemory] if the keys that the policy may not evict would
// pass MaxMemory; a volatile policy lets them pass it by one key, as a write can.
// Other keys are evicted as they are read, so a file of any size takes only a few
// times MaxMemory.
//
// Other goroutines carry on meanwhile. Each shard is locked twice, for a time that grows
// with its share of the file, and all are locked together only for an instant. If the
// keys then pass MaxMemory, Load evicts the excess before it returns, and other writes do
// not wait for that.
func (db *DB) Load(r io.Reader, options LoadOptions) error {
	db.made().RefuseReentry()
	l := db.newLoader(r, options)
	if err := l.run(); err != nil {
		return err
	}
	if !db.store.Merge(l.batch, db.serveAll) {
		return ErrOutOfMemory
	}
	return nil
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
	if c.putObject(record.Object, at(record.Deadline)); c.Present() {
		c.SetIdle(record.Idle)
		c.SetFrequency(record.Frequency)
	}
	return nil
}
