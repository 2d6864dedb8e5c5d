package resp

import (
	"errors"
	"slices"

	"github.com/redisds/redisds/internal/command"
	"github.com/redisds/redisds/keyspace"
)

// A transaction holds the commands queued since MULTI, and the watched keys.
type transaction struct {
	inMulti bool
	doomed  bool // a command could not be queued
	queued  []queued
	watch   *keyspace.Watch

	held, heldBytes int // the number and size of the commands and watched keys
}

type queued struct {
	request
	args []string
}

// hold counts commands or watched keys toward the transaction's limits.
func (s *session) hold(items int, words []string) error {
	const wordOverhead = 16
	size := int64(s.heldBytes)
	for _, word := range words {
		size += int64(len(word)) + wordOverhead
	}
	switch s.held += items; {
	case s.held > s.limits.queuedLen:
		return tooMuch("too many commands and watched keys in a transaction", s.limits.queuedLen)
	case size > int64(s.limits.queuedBytes):
		return tooMuch("too big transaction", s.limits.queuedBytes)
	}
	s.heldBytes = int(size)
	return nil
}

func (s *session) enqueue(r request, args []string) error {
	if r.own.notInMulti {
		s.doomed = true
		s.encoder.reply(command.ErrInTransaction)
		return nil
	}
	if err := s.hold(1, args); err != nil {
		return err
	}
	args = slices.Clone(args) // the parser uses its slice again
	r, _ = s.lookUp(args)
	s.queued = append(s.queued, queued{r, args})
	s.encoder.reply(command.Status("QUEUED"))
	return nil
}

// discard ends the transaction and the watch, if there are any.
func (s *session) discard() {
	if s.watch != nil {
		s.watch.Close()
	}
	s.transaction = transaction{}
}

func multi(s *session, _ []string) command.Reply {
	if s.inMulti {
		return errorf("MULTI calls can not be nested")
	}
	s.inMulti = true
	return ok
}

func discard(s *session, _ []string) command.Reply {
	if !s.inMulti {
		return errorf("DISCARD without MULTI")
	}
	s.discard()
	return ok
}

func watch(s *session, keys []string) command.Reply {
	if s.inMulti {
		return errorf("WATCH inside MULTI is not allowed")
	}
	if err := s.hold(len(keys), keys); err != nil {
		return err
	}
	if s.watch == nil {
		s.watch = s.db.Watch()
	}
	s.watch.Add(keys...)
	return ok
}

// unwatch does nothing inside a transaction, because the end of the transaction ends the
// watch.
func unwatch(s *session, _ []string) command.Reply {
	if !s.inMulti {
		s.discard()
	}
	return ok
}

// A transactor is a DB, or a Watch on it.
type transactor interface {
	Transact(keys []string, f func(*keyspace.Tx) error) error
	TransactAll(f func(*keyspace.Tx) error) error
}

var errExecArity = errors.New("EXECABORT Transaction discarded because of: wrong number of arguments for 'exec' command")

func exec(s *session, _ []string) command.Reply {
	if !s.inMulti {
		return errorf("EXEC without MULTI")
	}
	defer s.discard()
	if s.doomed {
		return errors.New("EXECABORT Transaction discarded because of previous errors.") //nolint:revive,staticcheck // Redis's words
	}
	replies := make([]command.Reply, len(s.queued))
	run := func(tx *keyspace.Tx) error {
		// Once a write fails for lack of memory, the remaining commands are skipped,
		// because running them would leave the work half done.
		var refused error
		for i, q := range s.queued {
			if refused != nil {
				replies[i] = refused
				continue
			}
			replies[i] = s.runQueued(tx, q)
			if err, failed := replies[i].(error); failed && errors.Is(err, keyspace.ErrOutOfMemory) {
				refused = err
			}
		}
		return nil
	}
	var db transactor = s.db
	if s.watch != nil {
		db = s.watch
	}
	var err error
	if keys, all := s.keys(); all {
		err = db.TransactAll(run)
	} else {
		err = db.Transact(keys, run)
	}
	if err != nil { // it can only be keyspace.ErrChanged
		return command.NullArray{}
	}
	return replies
}

// keys returns the keys that the queued commands must lock, or true if they must lock all
// keys.
func (t *transaction) keys() (keys []string, all bool) {
	for i := 0; i < len(t.queued) && !all; i++ {
		if q := t.queued[i]; q.own.run == nil {
			keys, all = q.data.AppendKeys(keys)
		}
	}
	return keys, all
}

func (s *session) runQueued(tx *keyspace.Tx, q queued) command.Reply {
	if q.own.run != nil {
		return q.own.run(s, q.args[1:])
	}
	reply, _, err := s.runner.Run(command.Env{DB: s.db, Tx: tx}, q.data)
	if err != nil {
		return err
	}
	return reply
}
