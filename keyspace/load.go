package keyspace

import (
	"errors"
	"fmt"
	"io"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/store"
	"github.com/redisds/redisds/object"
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
// another policy, keys are evicted afterward as usual.
func (db *DB) Load(r io.Reader, options LoadOptions) error {
	records, err := readAll(rdb.NewReader(r, db.currentConfig()), options)
	if err != nil {
		return err
	}
	defer db.store.Reclaim()
	group := db.store.LockAll()
	defer group.Unlock()
	start := now()
	cellOf := func(key string) cell {
		return cell{Slot: group.Slot(key, start), key: key, now: start, epoch: db.epoch, changed: true}
	}

	if limit := db.options.MaxMemory; limit > 0 && db.options.Policy == NoEviction {
		growth := int64(0)
		for key, s := range records.All() {
			c := cellOf(key)
			if growth += c.memory(s.object, s.deadline); c.Entry != nil {
				growth -= c.Entry.Cost()
			}
		}
		if total := db.store.Cost() + growth; total > limit {
			return fmt.Errorf("%w: the keys would take %d bytes of %d", ErrOutOfMemory, total, limit)
		}
	}
	for key, s := range records.All() {
		c := cellOf(key)
		db.preserve(c.Entry)
		c.restore(s)
		db.serveWaiters(&c)
	}
	return nil
}

func (db *DB) currentConfig() *object.Config {
	db.configuring.Lock()
	defer db.configuring.Unlock()
	return db.config
}

// A stored is a record, less its key, in half the memory.
type stored struct {
	object    object.Object
	deadline  int64
	idle      uint32 // seconds
	frequency uint8
}

func storedOf(r *rdb.Record) stored {
	s := stored{r.Object, store.Never, uint32(min(max(r.Idle.Seconds(), 0), 1<<31)), r.Frequency}
	if !r.Deadline.IsZero() {
		s.deadline = at(r.Deadline)
	}
	return s
}

func readAll(file *rdb.Reader, options LoadOptions) (*dict.Dict[string, stored], error) {
	records, start := new(dict.Dict[string, stored]), now()
	for {
		record, err := file.Next()
		refuse := func(skippable bool, cause error) error {
			return &rdb.Error{Offset: file.Offset(), Key: record.Key, Skippable: skippable, Err: cause}
		}
		switch s := storedOf(&record); {
		case err != nil:
		case record.Database != options.Database:
			err = refuse(true, fmt.Errorf("%w: it is in database %d, not %d", rdb.ErrUnsupported, record.Database, options.Database))
		case s.deadline <= start:
			continue
		default:
			if _, twice := records.Set(record.Key, s); !twice {
				continue
			}
			err = refuse(false, fmt.Errorf("%w: the key occurs twice", rdb.ErrCorrupt))
		}
		switch problem, located := errors.AsType[*rdb.Error](err); {
		case !located: // io.EOF
			return records, nil
		case !problem.Skippable || options.Skip == nil:
			return nil, err
		default:
			options.Skip(problem)
		}
	}
}

// Restore is Put for a record, with its deadline, idle time and frequency, like
// RESTORE with REPLACE.
func (s *scope) Restore(record rdb.Record) error {
	var local cell
	c, err := s.open(&local, record.Key, writing)
	if err == nil {
		defer s.close(c)
		c.restore(storedOf(&record))
	}
	return err
}

func (c *cell) restore(s stored) {
	if c.put(s.object, s.deadline); c.Entry == nil {
		return
	}
	if c.Entry.Value.used -= s.idle; s.frequency > 0 {
		c.SetFrequency(s.frequency)
	}
}
