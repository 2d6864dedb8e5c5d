package command

import (
	"errors"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

// noObject is a type that no key holds. Asking to update one changes nothing, and
// does not count as a use of the key.
type noObject interface {
	object.Object
	isNoObject()
}

// hasRoom reports whether MaxMemory lets the transaction write to key.
func hasRoom(tx *keyspace.Tx, key string) bool {
	return !errors.Is(keyspace.Update(tx, key, func(noObject) error { return nil }), keyspace.ErrOutOfMemory)
}

// transactInto is like transact, for a command that computes a value for dst, which is
// one of keys. If memory is full, it fails before f does that work.
func (c *call) transactInto(dst string, keys []string, f func(*keyspace.Tx) reply) reply {
	return c.transact(keys, func(tx *keyspace.Tx) reply {
		if !c.requireRoom(tx, dst) {
			return nil
		}
		return f(tx)
	})
}

// requireRoom fails the call unless key can be written, and reports whether the call
// still has no error.
func (c *call) requireRoom(tx *keyspace.Tx, key string) bool {
	return !c.failed() && c.require(hasRoom(tx, key), keyspace.ErrOutOfMemory)
}
