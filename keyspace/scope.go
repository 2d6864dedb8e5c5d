package keyspace

import (
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// A Scope gives access to keys. It is either a *DB, which locks each key as it is used,
// or a *Tx, which has already locked its keys.
type Scope interface{ self() *scope }

// scope has the methods that DB and Tx share.
type scope struct {
	db *DB
	tx *Tx // nil in a DB
}

func (s *scope) self() *scope { return s }

// An access says what is to be done with a key.
type access uint8

const (
	reading   access = iota
	shrinking        // changing the key in a way that needs no more memory
	writing
)

// A cell is a locked key.
type cell struct {
	keystore.Slot

	// held is the object that was given to a callback, if any. It is newer than the
	// stored value. For a missing key it is an empty object, which is stored after its
	// first write.
	held    object.Object
	users   int // the number of callbacks that may be changing held now
	changed bool
	mayGrow bool // the key was opened for writing
	adopted bool // held came from elsewhere, as in a rename

	suspected bool // the cell is in credit.suspects
}

// open returns the locked cell of key. Outside a transaction, it uses local as the cell.
// Call close when done.
func (s *scope) open(local *cell, key string, how access) (*cell, error) {
	if s.tx != nil {
		return s.tx.open(key, how)
	}
	if keys := s.db.made(); how != writing {
		keys.Lock(&local.Slot, key)
	} else if !keys.LockToWrite(&local.Slot, key) {
		return nil, ErrOutOfMemory
	}
	local.changed, local.mayGrow = how != reading, how == writing
	return local, nil
}

// look is open for an access that cannot be refused.
func (s *scope) look(local *cell, key string, how access) *cell {
	c, _ := s.open(local, key, how)
	return c
}

func (s *scope) close(c *cell) {
	switch {
	case s.tx != nil:
	case c.changed && s.db.lines[c.Shard()].any():
		s.db.serveAndUnlock(c)
	default:
		c.Unlock()
	}
}

// config returns the limits that objects get.
func (s *scope) config() *object.Config {
	if s.tx != nil {
		return s.tx.encoding
	}
	return &s.db.options.Load().Encoding
}

// object returns the key's object, or nil if it is missing and none was handed out.
func (c *cell) object(config *object.Config) object.Object {
	if c.held == nil && c.Present() {
		c.held = c.Object(config)
	}
	return c.held
}

// use counts a use of the key, if it is present.
func (c *cell) use() {
	if c.Present() {
		c.Touch()
	}
}

// letGo detaches the object from the key, because a callback may continue to change it.
func (c *cell) letGo() {
	if c.held != nil {
		c.Preserve()
		c.held = nil
	}
}

// remove deletes the key, and reports whether it was present.
func (c *cell) remove() bool {
	c.letGo()
	c.changed = true
	return c.Remove()
}

// put gives the key a value, or removes it if the deadline has passed.
func (c *cell) put(v keystore.Value, deadline int64) {
	if c.letGo(); c.HasPassed(deadline) {
		c.Remove()
	} else {
		c.Put(v, deadline)
	}
}

// putObject is like put, but takes an object. An empty object removes the key, unless a
// callback is using the key, in which case the object may be empty only temporarily.
func (c *cell) putObject(o object.Object, deadline int64) {
	if keystore.IsEmpty(o) && c.users == 0 {
		c.remove()
	} else if c.put(keystore.ValueOf(c.Key(), o), deadline); c.Present() {
		c.held, c.mayGrow, c.adopted = o, false, true
	}
}

// settle brings the store up to date with an object that may have changed.
func (c *cell) settle() {
	if c.held == nil {
		return
	}
	if c.WriteBack(c.held, c.mayGrow); c.users == 0 && !c.Present() {
		c.held = nil
	}
}
