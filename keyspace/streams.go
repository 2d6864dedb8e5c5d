package keyspace

import (
	"context"
	"fmt"
	"slices"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// A StreamPosition says where to read a stream from.
type StreamPosition struct {
	Key     string
	After   stream.ID
	OnlyNew bool // ignore After and read only entries added from now on, like the ID $
}

// StreamMessages are some entries of one stream.
type StreamMessages struct {
	Key      string
	Messages []stream.Message
}

// BlockingRead returns up to count entries from each of the given streams, like XREAD
// with BLOCK. If count is not positive, there is no limit. If no stream has entries to
// return, it waits until one does. Reading removes nothing, so every reader gets every
// entry. To miss no entry, set After in the next call to the last ID that you received.
//
// It fails with [ErrWrongType], or with the error of ctx.
func (db *DB) BlockingRead(ctx context.Context, count int, from ...StreamPosition) ([]StreamMessages, error) {
	r := reader{from: slices.Clone(from), byKey: map[string][]*StreamPosition{}, count: count}
	w := &waiter{want: want{kind: object.TypeStream}, start: r.start, ready: r.ready, take: r.take}
	for i, position := range r.from {
		if r.byKey[position.Key] == nil {
			w.keys = append(w.keys, position.Key)
		}
		r.byKey[position.Key] = append(r.byKey[position.Key], &r.from[i])
	}
	if err := db.await(ctx, w); err != nil {
		return nil, err
	}
	return r.found, nil
}

// A reader is one call of BlockingRead.
type reader struct {
	from  []StreamPosition
	byKey map[string][]*StreamPosition // points into from, which may name a key more than once
	count int
	found []StreamMessages
}

func (r *reader) start(tx *Tx) (bool, error) {
	for i := range r.from {
		if err := r.read(tx, &r.from[i]); err != nil {
			return false, err
		}
	}
	return len(r.found) > 0, nil
}

func (r *reader) read(tx *Tx, from *StreamPosition) error {
	return View(tx, from.Key, func(s *object.Stream) error {
		if from.OnlyNew {
			from.After, from.OnlyNew = s.Counters().LastID, false
		}
		r.found = appendAny(r.found, from.Key, s.After(from.After, r.count))
		return nil
	})
}

func (r *reader) ready(tx *Tx, key string) bool {
	s := tx.streamAt(key)
	return s != nil && slices.ContainsFunc(r.byKey[key], func(p *StreamPosition) bool { return hasEntryAfter(s, p.After) })
}

func (r *reader) take(tx *Tx, key string) error {
	for _, position := range r.byKey[key] {
		if err := r.read(tx, position); err != nil {
			return err
		}
	}
	return nil
}

// BlockingReadGroup reads the entries that a group has not yet delivered from the streams
// at keys, as [stream.Group.Read] does, like XREADGROUP with BLOCK. If no stream has such
// entries, it waits until one does. Each entry goes to one consumer, and waiting callers
// are served in order.
//
// It fails with [ErrNoGroup] if a stream or its group is missing, or is removed during
// the wait. If the stream is missing, the error also matches [ErrNoKey]. It can also fail
// with [ErrWrongType], with [ErrOutOfMemory] if memory is full at the time of the call,
// or with the error of ctx. After a failure, nothing has been delivered. A read with
// NoAck by an existing consumer needs no memory, so it never fails with ErrOutOfMemory.
func (db *DB) BlockingReadGroup(ctx context.Context, group, consumer string, options stream.ReadOptions, keys ...string) ([]StreamMessages, error) {
	r := groupReader{group: group, consumer: consumer, options: options, keys: keys}
	w := &waiter{want: want{object.TypeStream, true, group}, keys: keys, grows: true, start: r.start, ready: r.ready, take: r.take}
	if err := db.await(ctx, w); err != nil {
		return nil, err
	}
	return r.found, nil
}

// A groupReader is one call of BlockingReadGroup.
type groupReader struct {
	group, consumer string
	options         stream.ReadOptions
	keys            []string
	found           []StreamMessages
}

func (r *groupReader) start(tx *Tx) (bool, error) {
	for _, key := range r.keys {
		if c := tx.cells.get(key); c.Present() && c.Type() != object.TypeStream {
			return false, ErrWrongType
		}
		g, err := r.find(tx, key)
		if err != nil {
			return false, err
		}
		if !tx.credit.allowsWrite() && r.needsMemory(g) {
			return false, ErrOutOfMemory
		}
	}
	for _, key := range r.keys {
		if !r.ready(tx, key) {
			continue
		}
		if err := r.take(tx, key); err != nil {
			return false, err
		}
	}
	return len(r.found) > 0, nil
}

// needsMemory reports whether a read can add a consumer or a pending entry to g.
func (r *groupReader) needsMemory(g stream.Group) bool {
	if r.options.NoAck {
		for consumer := range g.Consumers() {
			if consumer.Name >= r.consumer {
				return consumer.Name != r.consumer
			}
		}
	}
	return true
}

func (r *groupReader) find(tx *Tx, key string) (stream.Group, error) {
	s := tx.streamAt(key)
	if s == nil {
		return stream.Group{}, fmt.Errorf("%w %q, since %w %q", ErrNoGroup, r.group, ErrNoKey, key)
	}
	g, ok := s.Group(r.group)
	if !ok {
		return g, fmt.Errorf("%w %q in %q", ErrNoGroup, r.group, key)
	}
	return g, nil
}

// ready is also true if the group has been removed, so that take can return the error.
func (r *groupReader) ready(tx *Tx, key string) bool {
	g, err := r.find(tx, key)
	return err != nil || hasEntryAfter(tx.streamAt(key), g.LastID())
}

func (r *groupReader) take(tx *Tx, key string) error {
	g, err := r.find(tx, key)
	if err != nil {
		return err
	}
	return Shrink(tx, key, func(*object.Stream) error { // start has already checked the memory limit
		r.found = appendAny(r.found, key, g.Read(r.consumer, r.options))
		return nil
	})
}

// streamAt returns the stream at a key that tx holds, or nil. It does not count as a use
// of the key.
func (tx *Tx) streamAt(key string) *object.Stream {
	if c := tx.cells.get(key); c.Present() && c.Type() == object.TypeStream {
		return c.object(tx.encoding).(*object.Stream)
	}
	return nil
}

func hasEntryAfter(s *object.Stream, id stream.ID) bool {
	if id.Compare(s.Counters().LastID) >= 0 {
		return false
	}
	for last := range s.Backward() {
		return last.ID.Compare(id) > 0
	}
	return false
}

func appendAny(found []StreamMessages, key string, messages []stream.Message) []StreamMessages {
	if len(messages) == 0 {
		return found
	}
	return append(found, StreamMessages{key, messages})
}
