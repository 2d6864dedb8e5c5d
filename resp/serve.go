package resp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/redisds/redisds/keyspace"
)

// ServeConn answers the commands that arrive on conn until the client disconnects or ctx
// is done, and then closes conn. There is no authentication, so the client must be
// trusted with all of db. No goroutine is left running when ServeConn returns.
//
// There is no idle timeout. If a client neither reads its replies nor disconnects,
// ServeConn keeps waiting, even after QUIT, until ctx is done or a deadline that the
// caller has set on conn passes.
//
// It returns nil if the client closed the connection or sent QUIT. Otherwise it returns
// the error of ctx or of conn, or an error that names the protocol rule or the limit that
// the client broke.
func ServeConn(ctx context.Context, db *keyspace.DB, conn net.Conn) error {
	return serveConn(ctx, db, conn, standardLimits())
}

// farewell is how long a client has to read a protocol error before it is disconnected.
const farewell = time.Second

// serveConn reads and writes conn on separate goroutines. So a client that writes before
// it reads cannot stall the session, and a disconnection is noticed while a command is
// blocked.
func serveConn(ctx context.Context, db *keyspace.DB, conn net.Conn, limits limits) error {
	db.Len() // if db was not made by New, panic before any goroutine starts
	s := newSession(db, limits)
	var sent atomic.Int64
	s.delivered = sent.Load
	stop := sync.OnceFunc(func() {
		s.hangUp(nil)
		s.in.abandon(io.EOF, net.ErrClosed)
		s.out.abandon(io.EOF, net.ErrClosed)
		_ = conn.Close() // all that matters has been written, or has failed
	})
	defer context.AfterFunc(ctx, stop)()

	var reading, writing sync.WaitGroup
	var readErr, writeErr error
	reading.Go(func() { readErr = s.receiveFrom(conn) })
	writing.Go(func() { writeErr = s.sendTo(conn, &sent) })

	err := s.serve()
	if s.in.abandon(io.EOF, net.ErrClosed); err != nil {
		defer time.AfterFunc(farewell, stop).Stop()
	}
	writing.Wait()
	stop()
	reading.Wait()
	s.undoUndelivered()
	return cmp.Or(ctx.Err(), err, unlessClosed(readErr), unlessClosed(writeErr))
}

// receiveFrom copies from conn to the input queue. It keeps reading after the session has
// ended, so that the client can finish writing and then read its last replies.
func (s *session) receiveFrom(conn net.Conn) error {
	defer s.in.finish(net.ErrClosed)
	defer s.hangUp(nil)
	for buffer := make([]byte, chunkSize); ; {
		n, err := conn.Read(buffer)
		if _, _ = s.in.Write(buffer[:n]); err != nil {
			return err
		}
	}
}

func (s *session) sendTo(conn net.Conn, sent *atomic.Int64) error {
	for buffer := make([]byte, chunkSize); ; {
		n, err := s.out.Read(buffer)
		if err != nil {
			return nil // the session has ended
		}
		n, err = conn.Write(buffer[:n])
		if sent.Add(int64(n)); err != nil {
			s.hangUp(nil)
			s.in.finish(net.ErrClosed)
			s.out.abandon(io.EOF, net.ErrClosed)
			return err
		}
	}
}

func unlessClosed(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, net.ErrClosed) || errors.Is(err, io.ErrClosedPipe) {
		return nil
	}
	return err
}
