package keyspace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/rdb"
)

// A loader reads a file into a batch. Decoding is limited by the CPU and inserting the
// keys is limited by memory latency, so a second goroutine does the inserting.
type loader struct {
	LoadOptions
	file  *rdb.Reader
	batch *keystore.Batch
	began int64

	// Keys are passed to the second goroutine in chunks. These fields are the number of
	// chunks and the approximate size of each.
	chunks     int
	chunkBytes int64
}

// A located is a record and the file offset at which it ended. Its Object is nil if the
// value was too large to read.
type located struct {
	rdb.Record
	offset int64
}

func (db *DB) newLoader(r io.Reader, options LoadOptions) *loader {
	settings, began := db.Options(), now()
	l := &loader{LoadOptions: options, file: rdb.NewReader(r, &settings.Encoding), began: began, chunks: 8, chunkBytes: math.MaxInt64}
	l.batch = db.store.NewBatch()
	if limit := min(settings.MaxMemory, math.MaxInt64/2); limit > 0 {
		l.chunks, l.chunkBytes = 2, limit/8+1
		if strings.HasPrefix(string(settings.Policy), "volatile") {
			limit *= 2 // one key may exceed MaxMemory, and it can be the only key
		}
		l.file.SetLimit(limit)
	}
	return l
}

func (l *loader) run() (err error) {
	full, empty := make(chan []located, l.chunks), make(chan []located, l.chunks)
	for range l.chunks {
		empty <- nil
	}
	var filingErr error
	go func() {
		defer close(empty)
		for chunk := range full {
			if filingErr = l.add(chunk); filingErr != nil {
				return
			}
			clear(chunk)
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
		chunk, err = l.fill(chunk)
		if full <- chunk; err != nil {
			break
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	if l.file.IsAOFBase() && l.Skip != nil {
		l.Skip(l.unsupported("", "the commands that follow this base of an append-only file, which lie in other files"))
	}
	return nil
}

func (l *loader) unsupported(key, what string) *rdb.Error {
	return &rdb.Error{Offset: l.file.Offset(), Key: key, Skippable: true, Err: fmt.Errorf("%w: %s", rdb.ErrUnsupported, what)}
}

// fill appends the file's next keys to chunk.
func (l *loader) fill(chunk []located) ([]located, error) {
	const chunkLen = 256
	for bytes := int64(0); len(chunk) < chunkLen && bytes < l.chunkBytes; {
		record, err := l.next()
		if err != nil {
			return chunk, err
		}
		if chunk = append(chunk, located{record, l.file.Offset()}); record.Object == nil {
			break
		}
		bytes += int64(len(record.Key) + record.Object.MemoryUsage())
	}
	return chunk, nil
}

// next returns the next key to load. It skips expired keys, and what Skip allows it to.
func (l *loader) next() (rdb.Record, error) {
	for {
		record, err := l.file.Next()
		switch {
		case err != nil && !errors.Is(err, rdb.ErrTooLarge):
		case at(record.Deadline) <= l.began:
			continue
		case record.Database == l.Database:
			return record, nil
		default:
			err = l.unsupported(record.Key, fmt.Sprintf("it is in database %d, not %d", record.Database, l.Database))
		}
		problem, ok := errors.AsType[*rdb.Error](err)
		if !ok || !problem.Skippable || l.Skip == nil {
			return rdb.Record{}, err
		}
		l.Skip(problem)
	}
}

func (l *loader) add(chunk []located) error {
	for i := range chunk {
		r := &chunk[i]
		switch deadline := at(r.Deadline); {
		case r.Object == nil:
			if !l.batch.AddTooLarge(r.Key, deadline) {
				return ErrOutOfMemory
			}
		case !l.batch.Add(keystore.ValueOf(r.Key, r.Object), deadline, r.Idle, r.Frequency):
			return &rdb.Error{Offset: r.offset, Key: r.Key, Err: fmt.Errorf("%w: the key occurs twice", rdb.ErrCorrupt)}
		}
	}
	if !l.batch.Fits() {
		return ErrOutOfMemory
	}
	return nil
}
