package resp

import (
	"io"
	"os"
	"sync"
	"time"
)

const chunkSize = 32 << 10

// A queue carries bytes from one goroutine to another. Unlike net.Pipe it has a buffer, so a
// client can write a whole pipeline before it reads.
type queue struct {
	mu      sync.Mutex
	changed sync.Cond

	chunks [][]byte
	start  int // where the unread bytes of the first chunk begin
	len    int
	taken  int64 // the bytes that have been read so far

	room     int   // a writer waits while len >= room; 0 means no limit
	readErr  error // the error that Read returns once the queue is empty
	writeErr error
	midWrite bool // a Write has put only some of its bytes, so other writers must wait

	readBy, writeBy deadline
}

// A deadline's timer runs only while a goroutine is waiting.
type deadline struct {
	at      time.Time
	timer   *time.Timer
	waiters int
}

func (d *deadline) passed() bool { return !d.at.IsZero() && time.Until(d.at) <= 0 }

func newQueue(room int) *queue {
	q := &queue{room: room}
	q.changed.L = &q.mu
	return q
}

// change runs f under the lock, and then wakes all who wait.
func (q *queue) change(f func()) {
	q.mu.Lock()
	f()
	q.mu.Unlock()
	q.changed.Broadcast()
}

// wait returns after a change, or once d has passed. The caller must hold the lock.
func (q *queue) wait(d *deadline) {
	switch {
	case d.at.IsZero():
	case d.timer == nil:
		d.timer = time.AfterFunc(time.Until(d.at), func() { q.change(func() {}) })
	default:
		d.timer.Reset(time.Until(d.at))
	}
	d.waiters++
	q.changed.Wait()
	if d.waiters--; d.waiters == 0 && d.timer != nil {
		d.timer.Stop()
	}
}

func (q *queue) Read(p []byte) (n int, err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for {
		switch {
		case q.len == 0 && q.readErr != nil:
			return 0, q.readErr
		case q.readBy.passed():
			return 0, os.ErrDeadlineExceeded
		case q.len > 0 || len(p) == 0:
			return q.take(p), nil
		}
		q.wait(&q.readBy)
	}
}

func (q *queue) take(p []byte) (n int) {
	for n < len(p) && n < q.len {
		copied := copy(p[n:], q.chunks[0][q.start:])
		switch n, q.start = n+copied, q.start+copied; {
		case q.start < len(q.chunks[0]):
		case len(q.chunks) == 1: // the last one is kept for the next write
			q.chunks[0], q.start = q.chunks[0][:0], 0
		default:
			q.chunks[0], q.chunks, q.start = nil, q.chunks[1:], 0
		}
	}
	q.len, q.taken = q.len-n, q.taken+int64(n)
	q.changed.Broadcast()
	return n
}

func (q *queue) Write(p []byte) (n int, err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for {
		switch {
		case q.writeErr != nil:
			err = q.writeErr
		case q.writeBy.passed():
			err = os.ErrDeadlineExceeded
		case q.room > 0 && q.len >= q.room, q.midWrite && n == 0:
			q.wait(&q.writeBy)
			continue
		default:
			n += q.put(p[n:min(len(p), n+chunkSize)])
		}
		finished := err != nil || n == len(p)
		if n > 0 {
			q.midWrite = !finished
			q.changed.Broadcast()
		}
		if finished {
			return n, err
		}
	}
}

func (q *queue) put(p []byte) int {
	if len(q.chunks) == 0 || len(q.chunks[len(q.chunks)-1]) >= chunkSize {
		q.chunks = append(q.chunks, nil)
	}
	last := &q.chunks[len(q.chunks)-1]
	p = p[:min(len(p), chunkSize-len(*last))]
	*last, q.len = append(*last, p...), q.len+len(p)
	return len(p)
}

// finish closes the queue for writing. The reader gets the remaining bytes, and then
// [io.EOF].
func (q *queue) finish(writeErr error) {
	q.change(func() { q.end(io.EOF, writeErr) })
}

// abandon closes the queue for reading and writing, and discards the remaining bytes.
func (q *queue) abandon(readErr, writeErr error) {
	q.change(func() {
		q.end(readErr, writeErr)
		q.readErr, q.chunks, q.start, q.len = readErr, nil, 0, 0
	})
}

func (q *queue) end(readErr, writeErr error) {
	if q.writeErr == nil {
		q.readErr, q.writeErr = readErr, writeErr
	}
}

// counts returns the bytes that are waiting, and those that have been read so far.
func (q *queue) counts() (waiting int, taken int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.len, q.taken
}

// waitUntil waits for a condition on the fields of q.
func (q *queue) waitUntil(holds func() bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for !holds() {
		q.changed.Wait()
	}
}
