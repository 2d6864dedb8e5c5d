package keyspace

import (
	"fmt"
	"time"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/rdb"
)

// Get returns the string at key, if there is one, like GET. It fails with
// [ErrWrongType].
func (s *scope) Get(key string) (value string, ok bool, err error) {
	var local cell
	c := s.look(&local, key, reading)
	if c.Present() {
		if value, ok = c.text(); ok {
			c.Touch()
		} else {
			err = ErrWrongType
		}
	}
	s.close(c)
	return value, ok, err
}

func (c *cell) text() (string, bool) {
	if c.held == nil {
		return c.Text()
	}
	if s, ok := c.held.(*object.String); ok {
		return s.String(), true
	}
	return "", false
}

// SetOptions are the options of SET. The zero value always sets, with no TTL.
type SetOptions struct {
	IfAbsent, IfPresent bool // NX and XX; set at most one

	// Set at most one of TTL, Deadline and KeepTTL.
	TTL      time.Duration
	Deadline time.Time
	KeepTTL  bool
}

func (o *SetOptions) deadline(old int64) (int64, error) {
	switch expires := o.TTL != 0 || !o.Deadline.IsZero(); {
	case o.TTL < 0, o.IfAbsent && o.IfPresent, o.TTL != 0 && !o.Deadline.IsZero(), expires && o.KeepTTL:
		return 0, fmt.Errorf("%w: %+v", ErrOptions, *o)
	case o.KeepTTL:
		return old, nil
	case o.TTL != 0:
		return after(o.TTL), nil
	}
	return at(o.Deadline), nil
}

// Set stores a string under key, like SET, and replaces any existing value of any type.
// It returns false if IfAbsent or IfPresent prevented the write. It fails with
// [ErrOptions], [ErrOutOfMemory] or [object.ErrTooLarge].
func (s *scope) Set(key, value string, options SetOptions) (bool, error) {
	text, err := keystore.Text(key, value)
	if err != nil {
		return false, err
	}
	var local cell
	c, err := s.open(&local, key, writing)
	if err != nil {
		return false, err
	}
	defer s.close(c)
	deadline, err := options.deadline(c.Deadline())
	if present := c.Present(); err != nil || present && options.IfAbsent || !present && options.IfPresent {
		return false, err
	}
	c.put(text, deadline)
	return true, nil
}

// Put stores any object under key with no TTL, as the commands that end in STORE
// do. An empty collection deletes the key. The object then belongs to the DB, and
// must not be used again. Put fails with [ErrOutOfMemory].
func (s *scope) Put(key string, o object.Object) error {
	return s.Restore(rdb.Record{Key: key, Object: o})
}

// IncrBy adds delta to the integer at key and returns the sum, like INCRBY. A missing key
// counts as 0. It fails as [Update] and [object.String.IncrBy] do.
func (s *scope) IncrBy(key string, delta int64) (sum int64, err error) {
	var local cell
	c, err := s.open(&local, key, writing)
	if err != nil {
		return 0, err
	}
	defer s.close(c)
	if c.held == nil {
		if sum, ok := c.IncrBy(delta); ok {
			c.Touch()
			return sum, nil
		}
	}
	err = visitCell(s, c, writing, func(n *object.String) (err error) {
		sum, err = n.IncrBy(delta)
		return err
	})
	return sum, err
}
