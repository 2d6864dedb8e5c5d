package keyspace

import (
	"io"

	"github.com/redisds/redisds/rdb"
)

// LoadOptions configures [DB.Load]. With the zero value, Load reads database 0 and fails
// if the file holds anything else.
type LoadOptions struct {
	// Database is the number of the database to take from the file.
	Database int

	// Skip, if set, lets Load skip what a DB cannot hold, where the format allows it:
	// other databases, module values, functions and the other items that package rdb
	// lists. Load calls Skip for each item that it skips.
	//
	// Load also calls Skip if the file is the base of a Redis 7 append-only file, because
	// the later commands are in other files. Such a file loads with or without Skip.
	Skip func(*rdb.Error)
}

// Load atomically adds the keys of an RDB file, in O(n) time. They replace existing keys
// of the same name, and other existing keys stay. Keys that have expired are left out.
//
// Load reads the whole file first, so an error changes nothing. The error is an
// [*rdb.Error], or [ErrOutOfMemory] if the keys that the policy may not evict would
// exceed MaxMemory. A volatile policy lets them exceed it by one key, as a write can.
// Keys that may be evicted are evicted while the file is read, so loading a file of any
// size takes only a few times MaxMemory.
//
// Other goroutines can use the DB during a load. Each shard is locked twice, for a time
// that grows with its share of the file, and all shards are locked together only very
// briefly. If the keys then exceed MaxMemory, Load evicts the excess before it returns.
// Other writes do not wait for that eviction.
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

// Restore is like Put, but also sets the deadline, idle time and frequency from record,
// like RESTORE with REPLACE.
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
