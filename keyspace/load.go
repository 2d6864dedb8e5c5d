package keyspace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/redisds/redisds/internal/store"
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
	settings := db.Options()
	l := loader{LoadOptions: options, file: rdb.NewReader(r, &settings.Encoding), batch: db.store.NewBatch(), began: now(), room: settings.room()}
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

// A loader turns a file into a batch. Decoding keeps a processor busy, and filing the
// keys waits for memory, so a second goroutine does that.
type loader struct {
	LoadOptions
	file        *rdb.Reader
	batch       *store.Batch[string, value]
	began, room int64
}

// A located record knows the offset at which it ended.
type located struct {
	rdb.Record
	offset int64
}

func (l *loader) run() (err error) {
	const chunkLen, chunks = 256, 8
	full, empty := make(chan []located, chunks), make(chan []located, chunks)
	for range chunks {
		empty <- nil
	}
	var filingErr error
	go func() {
		defer close(empty)
		for chunk := range full {
			if filingErr = l.add(chunk); filingErr != nil {
				return
			}
			empty <- chunk[:0]
		}
	}()
	defer func() { // also if the caller's reader or Skip panics
		close(full)
		for range empty {
			continue
		}
		err = cmp.Or(filingErr, err)
	}()

	for chunk := range empty {
		for err == nil && len(chunk) < chunkLen {
			chunk, err = l.read(chunk)
		}
		if full <- chunk; err == io.EOF {
			return nil
		} else if err != nil {
			break
		}
	}
	return err
}

// read appends the file's next key to chunk, unless that is to be left out.
func (l *loader) read(chunk []located) ([]located, error) {
	record, err := l.file.Next()
	switch {
	case err != nil:
	case deadlineOf(&record) <= l.began:
		return chunk, nil
	case record.Database == l.Database:
		return append(chunk, located{record, l.file.Offset()}), nil
	default:
		cause := fmt.Errorf("%w: it is in database %d, not %d", rdb.ErrUnsupported, record.Database, l.Database)
		err = &rdb.Error{Offset: l.file.Offset(), Key: record.Key, Skippable: true, Err: cause}
	}
	if problem, ok := errors.AsType[*rdb.Error](err); ok && problem.Skippable && l.Skip != nil {
		l.Skip(problem)
		return chunk, nil
	}
	return chunk, err
}

func (l *loader) add(chunk []located) error {
	for i := range chunk {
		r := &chunk[i].Record
		v, deadline := value{object: r.Object, used: lastUsed(r, l.began)}, deadlineOf(r)
		if !l.batch.Add(r.Key, v, memory(r.Key, r.Object, deadline), deadline, r.Frequency) {
			return &rdb.Error{Offset: chunk[i].offset, Key: r.Key, Err: fmt.Errorf("%w: the key occurs twice", rdb.ErrCorrupt)}
		}
	}
	if l.batch.Cost() > l.room {
		return ErrOutOfMemory
	}
	return nil
}

func deadlineOf(r *rdb.Record) int64 {
	if r.Deadline.IsZero() {
		return store.Never
	}
	return at(r.Deadline)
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
	if c.put(record.Object, deadlineOf(&record)); c.Entry != nil {
		c.Entry.Value.used = lastUsed(&record, c.now)
		c.SetFrequency(record.Frequency)
	}
	return nil
}
