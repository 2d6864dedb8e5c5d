package resp

import (
	"context"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/keyspace"
)

// Dialer returns a function that connects to db in memory, and ignores its network and
// address arguments. The function has the type of go-redis's Options.Dialer. Each
// connection has one goroutine, and a second while a command is blocked. They end when
// the connection is closed.
func Dialer(db *keyspace.DB) func(ctx context.Context, network, addr string) (net.Conn, error) {
	db.Len() // if db was not made by New, panic here and not on a connection's goroutine
	return func(ctx context.Context, _, _ string) (net.Conn, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return dial(db, standardLimits()), nil
	}
}

func dial(db *keyspace.DB, limits limits) net.Conn {
	s := newSession(db, limits)
	s.delivered = func() int64 { _, taken := s.out.counts(); return taken }
	go func() {
		if err := s.serve(); err != nil {
			s.in.abandon(io.EOF, err) // a client that is still writing gets the error
		}
		s.in.abandon(io.EOF, io.ErrClosedPipe)
		if len(s.undos) > 0 {
			// The client may still read its replies, or close without them.
			s.out.waitUntil(func() bool { return s.out.len == 0 })
			s.undoUndelivered()
		}
	}()
	return &memoryConn{s: s}
}

// A memoryConn is the client's end of a session.
type memoryConn struct {
	s      *session
	closed atomic.Bool
}

func (c *memoryConn) Read(p []byte) (int, error) {
	n, err := c.s.out.Read(p)
	return n, c.opError("read", err)
}

func (c *memoryConn) Write(p []byte) (int, error) {
	if c.closed.Load() {
		return 0, c.opError("write", net.ErrClosed)
	}
	n, err := c.s.in.Write(p)
	return n, c.opError("write", err)
}

// opError returns the error that a socket would give. After Close that is net.ErrClosed,
// although the session may have ended the queues first, with an error of its own.
func (c *memoryConn) opError(op string, err error) error {
	switch {
	case err == nil:
		return nil
	case c.closed.Load():
		err = net.ErrClosed
	case errors.Is(err, io.EOF):
		return err
	}
	return &net.OpError{Op: op, Net: memoryAddr{}.Network(), Addr: memoryAddr{}, Err: err}
}

// Close closes the connection. Commands that were already written still run, as on a
// server.
func (c *memoryConn) Close() error {
	c.closed.Store(true)
	c.s.hangUp(nil)
	c.s.in.finish(net.ErrClosed)
	c.s.out.abandon(net.ErrClosed, net.ErrClosed)
	return nil
}

func (c *memoryConn) SetDeadline(t time.Time) error {
	return errors.Join(c.SetReadDeadline(t), c.SetWriteDeadline(t))
}

func (c *memoryConn) SetReadDeadline(t time.Time) error {
	c.s.out.change(func() { c.s.out.readBy.at = t })
	return nil
}

func (c *memoryConn) SetWriteDeadline(t time.Time) error {
	q := c.s.in
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.writeBy.at = t; q.writeBy.waiters > 0 { // otherwise the session would be woken for nothing
		q.changed.Broadcast()
	}
	return nil
}

func (*memoryConn) LocalAddr() net.Addr { return memoryAddr{} }

func (*memoryConn) RemoteAddr() net.Addr { return memoryAddr{} }

type memoryAddr struct{}

func (memoryAddr) Network() string { return "memory" }

func (memoryAddr) String() string { return "redisds" }
