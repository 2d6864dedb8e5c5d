package keyspace

import (
	"time"

	"github.com/redisds/redisds/object"
)

// Exists reports whether key is present, like EXISTS.
func (s *scope) Exists(key string) bool {
	_, ok := s.Type(key)
	return ok
}

// Type returns the type of the object at key, if there is one, like TYPE.
func (s *scope) Type(key string) (object.Type, bool) {
	var local cell
	c := s.look(&local, key, reading)
	defer s.close(c)
	if !c.Present() {
		return "", false
	}
	return c.Type(), true
}

// Delete removes keys atomically and returns how many were present, like DEL.
func (s *scope) Delete(keys ...string) (deleted int) {
	if s.tx == nil && len(keys) > 1 {
		_ = s.db.Transact(keys, func(tx *Tx) error { deleted = tx.Delete(keys...); return nil })
		return deleted
	}
	for _, key := range keys {
		var local cell
		c := s.look(&local, key, shrinking)
		if c.remove() {
			deleted++
		}
		s.close(c)
	}
	return deleted
}

// Rename moves the object, the TTL and the LFU count of src to dst, like RENAME. If dst
// exists and replace is false, it changes nothing and returns false, like RENAMENX. It
// fails with [ErrNoKey] if src is missing.
//
// While memory is full, the bytes that a longer name adds count toward the limit that
// [DB.Transact] describes. Past that limit, renaming to a longer name fails with
// [ErrOutOfMemory].
func (s *scope) Rename(src, dst string, replace bool) (bool, error) {
	return s.transfer(src, dst, replace, shrinking)
}

// Copy is like Rename, but keeps src, like COPY. It takes O(n), and also fails
// with [ErrOutOfMemory].
func (s *scope) Copy(src, dst string, replace bool) (bool, error) {
	return s.transfer(src, dst, replace, writing)
}

func (s *scope) transfer(src, dst string, replace bool, how access) (done bool, err error) {
	err = s.together([]string{src, dst}, func(tx *Tx) error {
		from := tx.look(nil, src, reading)
		if !from.Present() {
			return ErrNoKey
		}
		if done = replace || !tx.Exists(dst); !done || src == dst {
			return nil
		}
		if len(dst) > len(src) && !tx.credit.allowsLongerName() {
			return ErrOutOfMemory
		}
		to, err := tx.open(dst, how)
		if err != nil {
			return err
		}
		if how == writing {
			to.putObject(from.object(tx.encoding).CloneObject(), from.Deadline())
			return nil
		}
		o, deadline, frequency := from.object(tx.encoding), from.Deadline(), max(from.Frequency(), 1)
		from.remove()
		if to.putObject(o, deadline); to.Present() {
			to.SetFrequency(frequency)
		}
		return nil
	})
	return done && err == nil, err
}

// Info holds what Redis's OBJECT and MEMORY USAGE commands report about a key.
type Info struct {
	Object    object.Object // gives the encoding and the Dump; read it only inside the callback
	Idle      time.Duration // time since the key was last used, in whole seconds
	Frequency uint8         // the logarithmic count of uses; 0 unless the policy is an LFU
	Memory    int64         // bytes of heap that the key and its value take
}

// Inspect reports whether key is present and, if so, calls read with information about
// it. Inspecting does not count as a use of the key.
func (s *scope) Inspect(key string, read func(Info)) bool {
	var local cell
	c := s.look(&local, key, reading)
	defer s.close(c)
	if !c.Present() {
		return false
	}
	info := Info{Object: c.object(s.config()), Idle: c.Idle(), Frequency: c.Frequency(), Memory: c.Cost()}
	s.db.store.Callbacks.Call(func() { read(info) })
	return true
}
