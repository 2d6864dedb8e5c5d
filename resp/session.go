package resp

import (
	"bufio"
	"context"
	"errors"
	"math/rand/v2"
	"net"
	"slices"

	"github.com/redisds/redisds/internal/command"
	"github.com/redisds/redisds/keyspace"
)

// A session is the server's side of one connection. It takes requests from one queue and puts
// replies into another, so it never waits for its client to read.
type session struct {
	db      *keyspace.DB
	limits  limits
	in, out *queue
	encoder encoder
	runner  command.Runner

	// The context ends when the client hangs up, which ends a blocked command.
	ctx    context.Context
	hangUp context.CancelCauseFunc

	id       int64
	name     string
	quitting bool
	transaction

	undos     []undo
	delivered func() int64 // returns how many bytes of replies have been delivered
}

// An undo puts back what a blocking command took, if its reply never arrives.
type undo struct {
	replyEnd int64
	run      func()
}

// readAhead is how many bytes of requests may wait for a session that is not blocked.
const readAhead = 256 << 10

func newSession(db *keyspace.DB, limits limits) *session {
	s := &session{db: db, limits: limits, in: newQueue(readAhead), out: newQueue(0), id: 1 + rand.Int64N(1<<53-1)}
	s.encoder = encoder{out: s.out, limit: limits.unread}
	s.ctx, s.hangUp = context.WithCancelCause(context.Background())
	return s
}

// Read reads requests. It first flushes the buffered replies, because it may have to
// wait.
func (s *session) Read(p []byte) (int, error) {
	if s.encoder.flush(); s.encoder.err != nil {
		return 0, s.encoder.err
	}
	return s.in.Read(p)
}

// serve answers requests. It returns nil when the client has finished, or an error for
// the rule that the client broke.
func (s *session) serve() error {
	const bufferSize = 16 << 10
	defer s.out.finish(net.ErrClosed)
	defer s.hangUp(nil)
	defer s.discard()

	p := parser{in: bufio.NewReaderSize(s, bufferSize), limits: s.limits}
	env := command.Env{DB: s.db, Block: s.block}
	var err error
	for err == nil && !s.quitting && s.encoder.err == nil {
		var args []string
		if args, err = p.next(); err == nil {
			err = s.answer(env, args)
		}
	}
	if broken, ok := errors.AsType[protocolError](err); ok {
		s.encoder.reply(errorf("%v", broken))
	} else {
		err = nil
	}
	if s.encoder.flush(); s.encoder.err != nil {
		// The queued bytes may end in the middle of a reply, so no error can be sent
		// after them.
		s.out.abandon(s.encoder.err, s.encoder.err)
		return s.encoder.err
	}
	return err
}

// answer fails only if the session must end.
func (s *session) answer(env command.Env, args []string) error {
	request, err := s.lookUp(args)
	switch {
	case errors.Is(err, errHTTP):
		return err
	case err != nil && command.Upper(args[0]) == "EXEC": // even a malformed one ends the transaction
		s.discard()
		s.encoder.reply(errExecArity)
	case err != nil:
		s.doomed = s.inMulti
		s.encoder.reply(err)
	case s.inMulti && !request.own.isImmediate:
		return s.enqueue(request, args)
	case request.own.run != nil:
		reply := request.own.run(s, args[1:])
		if broken, ok := reply.(protocolError); ok {
			return broken
		}
		s.encoder.reply(reply)
	default:
		return s.run(env, request.data)
	}
	return nil
}

func (s *session) run(env command.Env, request command.Request) error {
	reply, putBack, err := s.runner.Run(env, request)
	switch {
	case errors.Is(err, context.Canceled):
		return context.Cause(s.ctx)
	case err != nil:
		reply = err
	}
	if s.encoder.reply(reply); putBack != nil {
		delivered := s.delivered()
		for len(s.undos) > 0 && s.undos[0].replyEnd <= delivered {
			s.undos[0], s.undos = undo{}, s.undos[1:]
		}
		s.undos = append(s.undos, undo{s.encoder.offset(), putBack})
	}
	return nil
}

// block calls wait for a blocking command. The session must keep accepting requests
// during the wait, or it could not notice a disconnection. A goroutine enforces the limit
// on how much the client writes.
func (s *session) block(wait func(context.Context)) {
	s.encoder.flush()
	in, done, stopped := s.in, false, make(chan struct{})
	in.change(func() { in.room = s.limits.request })
	go func() {
		defer close(stopped)
		full := false
		if in.waitUntil(func() bool { full = in.len >= in.room; return done || full }); full {
			s.hangUp(tooMuch("too many bytes of requests behind a blocked command", s.limits.request))
		}
	}()
	wait(s.ctx)
	in.change(func() { done = true })
	<-stopped
	in.change(func() { in.room = readAhead })
}

// undoUndelivered puts back the elements whose replies were not delivered. It runs from
// last to first, so that each list regains its original order.
func (s *session) undoUndelivered() {
	delivered := s.delivered()
	for _, u := range slices.Backward(s.undos) {
		if u.replyEnd > delivered {
			u.run()
		}
	}
}
