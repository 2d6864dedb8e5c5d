package rdb

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"time"
)

// A Batch holds encoded records in memory. Adding to it does no I/O, so you can add
// records while you hold a lock, and call [Writer.WriteBatch] after you release it. The
// zero value is empty.
type Batch struct {
	e         encoder
	hasStream bool
}

// Add encodes a record, for database 0. An empty collection is left out, since Redis has
// no such keys. An empty stream is left out only if its IsNew method reports true.
//
// The format counts a deadline in milliseconds and an idle time in seconds. The first
// is rounded up and the second down, so that a key is never lost early.
func (b *Batch) Add(r Record) {
	e := &b.e
	if isEmptyCollection(r.Object) {
		return
	}
	if !r.Deadline.IsZero() {
		e.buf = binary.LittleEndian.AppendUint64(append(e.buf, opDeadlineMillis), millisRoundedUp(r.Deadline))
	}
	if r.Idle >= time.Second {
		e.buf = append(e.buf, opIdle)
		e.length64(uint64(r.Idle / time.Second))
	}
	if r.Frequency > 0 {
		e.buf = append(e.buf, opFrequency, r.Frequency)
	}
	at := len(e.buf)
	e.buf = append(e.buf, 0)
	putString(e, r.Key)
	kind := e.object(r.Object)
	e.buf[at] = kind
	b.hasStream = b.hasStream || kind == typeStream2
}

// millisRoundedUp returns t in Unix milliseconds, kept between 0 and the largest int64.
func millisRoundedUp(t time.Time) uint64 {
	const perSecond, nanos = 1000, uint64(time.Millisecond)
	seconds := t.Unix()
	if seconds < 0 {
		return 0
	}
	whole := uint64(min(seconds, math.MaxInt64/perSecond+1)) * perSecond
	return min(whole+(uint64(t.Nanosecond())+nanos-1)/nanos, math.MaxInt64)
}

// Size returns the number of encoded bytes in b.
func (b *Batch) Size() int { return len(b.e.buf) }

var (
	errClosed = errors.New("rdb: Writer is closed")
	errStream = errors.New("rdb: a stream needs a file of version 10: call Writer.AllowStreams before the first record")
)

// A Writer writes a file. The keys must be distinct. After an error, every call
// returns that error.
type Writer struct {
	w       io.Writer
	pending Batch
	crc     uint64
	err     error

	begun         bool // the version can no longer change
	allowsStreams bool
}

// NewWriter returns a Writer to w. The keys argument is the expected number of keys. It
// lets a loader size its hash table, and need not be exact. Call Close to finish the
// file.
func NewWriter(w io.Writer, keys int) *Writer {
	writer := &Writer{w: w}
	e := &writer.pending.e
	e.buf = append(header(writtenVersion), opSelect, 0, opResize)
	e.length(max(keys, 0))
	e.length(0) // the number of keys with deadlines
	return writer
}

func header(version int) []byte { return fmt.Appendf(nil, "%s%04d", redisMagic, version) }

// AllowStreams makes the file version 10, which can hold streams, and which Redis 7.0 and
// later load. Without it, writing a stream is an error. The version comes first in a file,
// so AllowStreams panics after a call of Write, WriteBatch or Close.
func (w *Writer) AllowStreams() {
	if w.begun {
		panic("rdb: AllowStreams must be called before the first record is written")
	}
	copy(w.pending.e.buf, header(streamVersion))
	w.allowsStreams = true
}

// Write adds one record, as [Batch.Add] does. A stream needs [Writer.AllowStreams].
func (w *Writer) Write(r Record) error {
	w.pending.Add(r)
	if w.admit(&w.pending); w.pending.Size() >= chunkSize {
		w.flush(&w.pending)
	}
	return w.err
}

// WriteBatch adds the records of b, and empties it. A stream needs [Writer.AllowStreams].
func (w *Writer) WriteBatch(b *Batch) error {
	w.admit(b)
	w.flush(&w.pending)
	w.flush(b)
	return w.err
}

// admit fixes the file's version, and records an error if that version cannot hold the
// records of b.
func (w *Writer) admit(b *Batch) {
	if w.begun = true; b.hasStream && !w.allowsStreams && w.err == nil {
		w.err = errStream
	}
}

func (w *Writer) flush(b *Batch) {
	if w.err == nil && b.Size() > 0 {
		w.crc = checksum(w.crc, b.e.buf)
		_, w.err = w.w.Write(b.e.buf)
	}
	b.e.buf, b.hasStream = b.e.buf[:0], false
}

// Close ends the file with its checksum. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.begun = true
	e := &w.pending.e
	e.buf = append(e.buf, opEnd)
	e.buf = binary.LittleEndian.AppendUint64(e.buf, checksum(w.crc, e.buf))
	if w.flush(&w.pending); w.err != nil {
		return w.err
	}
	w.err = errClosed
	return nil
}
