package keyspace

import (
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// View calls read with the object at key, or with an empty object if key is missing. The
// callback must not change the object. View fails with [ErrWrongType] if key holds a type
// other than O.
//
// O may be an interface such as [object.Object], to accept a key of any type. View then
// fails with [ErrNoKey] if key is missing. The rules under Callbacks in the package
// documentation apply to read.
func View[O object.Object](in Scope, key string, read func(O) error) error {
	return visit(in.self(), key, reading, read)
}

// Update is like View, but the callback may change the object. A missing key is created
// by the first write. A collection that is left empty is deleted, unless it is a stream.
// The key keeps its TTL. If memory is full, Update fails with [ErrOutOfMemory] and does
// not call change; use [Shrink] to remove data then.
func Update[O object.Object](in Scope, key string, change func(O) error) error {
	return visit(in.self(), key, writing, change)
}

// Shrink is like Update, for a callback that only removes data. It works even when memory
// is full.
func Shrink[O object.Object](in Scope, key string, remove func(O) error) error {
	return visit(in.self(), key, shrinking, remove)
}

func visit[O object.Object](s *scope, key string, how access, callback func(O) error) error {
	var local cell
	c, err := s.open(&local, key, how)
	if err != nil {
		return err
	}
	defer s.close(c)
	return visitCell(s, c, how, callback)
}

func visitCell[O object.Object](s *scope, c *cell, how access, callback func(O) error) (err error) {
	held := s.lend(c, how, *new(O))
	o, ok := held.(O)
	switch {
	case held == nil:
		return ErrNoKey
	case !ok:
		return ErrWrongType
	}
	if c.use(); how != reading {
		if how == shrinking && s.tx != nil {
			s.tx.credit.watchShrink(s.tx.cells.get(c.Key())) // not c, or local would escape to the heap
		}
		c.held, c.users = held, c.users+1
		defer c.release()
	}
	s.db.store.Callbacks.Call(func() { err = callback(o) })
	return err
}

// lend returns the object of c. For a missing key it returns an empty object of the same
// type as like, or nil if like is nil.
func (s *scope) lend(c *cell, how access, like object.Object) object.Object {
	if how != reading {
		c.Preserve()
	}
	config := s.config()
	if c.held != nil {
		keystore.SetConfig(c.held, config) // an object from Put may have other limits
	}
	if o := c.object(config); o != nil || like == nil {
		return o
	}
	return c.Empty(like, config)
}

// release ends one callback's use of the object. In a transaction, callbacks can nest.
func (c *cell) release() {
	if c.users--; c.users == 0 {
		c.settle()
	}
}
