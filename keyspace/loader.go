package keyspace

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/redisds/redisds/internal/store"
	"github.com/redisds/redisds/rdb"
)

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
		if full <- chunk; err != nil {
			break
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// read appends the file's next key to chunk, unless that is to be left out.
func (l *loader) read(chunk []located) ([]located, error) {
	record, err := l.file.Next()
	switch {
	case err != nil:
	case at(record.Deadline) <= l.began:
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
		v, deadline := value{object: r.Object, used: lastUsed(r, l.began)}, at(r.Deadline)
		if !l.batch.Add(r.Key, v, memory(r.Key, r.Object, deadline), deadline, r.Frequency) {
			return &rdb.Error{Offset: chunk[i].offset, Key: r.Key, Err: fmt.Errorf("%w: the key occurs twice", rdb.ErrCorrupt)}
		}
	}
	if l.batch.Cost() > l.room {
		return ErrOutOfMemory
	}
	return nil
}
