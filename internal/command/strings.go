package command

import (
	"math"
	"slices"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func stringCommands() map[string]command {
	return map[string]command{
		"APPEND":      {3, firstKey, appendString},
		"DECR":        {2, firstKey, func(c *call) reply { return incrBy(c, c.next(), -1) }},
		"DECRBY":      {3, firstKey, decrBy},
		"GET":         {2, firstKey, func(c *call) reply { return c.text(c.scope.Get(c.next())) }},
		"GETDEL":      {2, firstKey, getDel},
		"GETEX":       {-2, firstKey, getEx},
		"GETRANGE":    {4, firstKey, getRange},
		"GETSET":      {3, firstKey, func(c *call) reply { return swap(c, c.next(), c.next(), keyspace.SetOptions{}) }},
		"INCR":        {2, firstKey, func(c *call) reply { return incrBy(c, c.next(), 1) }},
		"INCRBY":      {3, firstKey, func(c *call) reply { return incrBy(c, c.next(), c.int64()) }},
		"INCRBYFLOAT": {3, firstKey, incrByFloat},
		"LCS":         {-3, twoKeys, lcs},
		"MGET":        {-2, onlyKeys, mget},
		"MSET":        {-3, keysOfPairs, mset(false)},
		"MSETNX":      {-3, keysOfPairs, mset(true)},
		"PSETEX":      {4, firstKey, setEx(milliseconds)},
		"SET":         {-3, firstKey, set},
		"SETEX":       {4, firstKey, setEx(seconds)},
		"SETNX":       {3, firstKey, func(c *call) reply { return boolean(c.set(c.next(), c.next(), keyspace.SetOptions{IfAbsent: true})) }},
		"SETRANGE":    {4, firstKey, setRange},
		"STRALGO":     {-2, afterWord, stralgo},
		"STRLEN":      {2, firstKey, length[*object.String]},
		"SUBSTR":      {4, firstKey, getRange},
	}
}

// text is the reply for what Get returns.
func (c *call) text(value string, present bool, err error) reply {
	c.check(err)
	return optional(value, present)
}

func (c *call) set(key, value string, options keyspace.SetOptions) bool {
	if c.failed() {
		return false
	}
	done, err := c.scope.Set(key, value, options)
	return c.check(err) && done
}

func set(c *call) reply {
	key, value := c.next(), c.next()
	var options keyspace.SetOptions
	var expiry expiryOption
	get := false
	for c.more() {
		switch word := c.keyword(); word {
		case "NX":
			options.IfAbsent = true
		case "XX":
			options.IfPresent = true
		case "GET":
			get = true
		default:
			expiry.parse(c, word, "KEEPTTL")
		}
	}
	c.require(!options.IfAbsent || !options.IfPresent, errSyntax)
	options.Deadline, options.KeepTTL = expiry.deadline(c), expiry.word == "KEEPTTL"
	switch {
	case get:
		return swap(c, key, value, options)
	case c.set(key, value, options):
		return ok
	}
	return nil
}

// swap sets key and returns what it held.
func swap(c *call, key, value string, options keyspace.SetOptions) reply {
	return c.transactInto(key, []string{key}, func(tx *keyspace.Tx) reply {
		old := c.text(tx.Get(key))
		if !c.failed() {
			_, c.err = tx.Set(key, value, options)
		}
		return old
	})
}

func setEx(unit timeUnit) func(*call) reply {
	return func(c *call) reply {
		key, deadline, value := c.next(), c.positiveDeadline(unit), c.next()
		c.set(key, value, keyspace.SetOptions{Deadline: deadline})
		return ok
	}
}

func getDel(c *call) reply {
	key := c.next()
	return c.transact([]string{key}, func(tx *keyspace.Tx) reply {
		value := c.text(tx.Get(key))
		if value != nil {
			tx.Delete(key)
		}
		return value
	})
}

func getEx(c *call) reply {
	key := c.next()
	var expiry expiryOption
	for c.more() {
		expiry.parse(c, c.keyword(), "PERSIST")
	}
	return c.transact([]string{key}, func(tx *keyspace.Tx) reply {
		value := c.text(tx.Get(key))
		if value == nil {
			return nil
		}
		if deadline := expiry.deadline(c); expiry.word == "PERSIST" {
			tx.Persist(key)
		} else if !deadline.IsZero() && !c.failed() {
			tx.ExpireAt(key, deadline)
		}
		return value
	})
}

func mget(c *call) reply {
	return c.transact(c.args, func(tx *keyspace.Tx) reply {
		return each(c.args, sharingLong(func(key string) reply { return stringOrNil(tx, key) }))
	})
}

// stringOrNil reads a key for which another type counts as missing.
func stringOrNil(tx *keyspace.Tx, key string) reply {
	value, present, _ := tx.Get(key)
	return optional(value, present)
}

func mset(onlyNew bool) func(*call) reply {
	return func(c *call) reply {
		if len(c.args)%2 != 0 {
			return c.check(errorf("wrong number of arguments for MSET"))
		}
		keys := make([]string, len(c.args)/2)
		for i := range keys {
			keys[i] = c.args[2*i]
			c.require(len(c.args[2*i+1]) <= object.MaxStringLen, object.ErrTooLarge)
		}
		return c.transact(keys, func(tx *keyspace.Tx) reply {
			if onlyNew && slices.ContainsFunc(keys, tx.Exists) {
				return boolean(false)
			}
			for i := 0; i < len(keys) && !c.failed(); i++ {
				_, err := tx.Set(keys[i], c.args[2*i+1], keyspace.SetOptions{})
				c.check(err)
			}
			if onlyNew {
				return boolean(true)
			}
			return ok
		})
	}
}

func incrBy(c *call, key string, delta int64) reply {
	if c.failed() {
		return nil
	}
	sum, err := c.scope.IncrBy(key, delta)
	c.check(err)
	return sum
}

func decrBy(c *call) reply {
	key, delta := c.next(), c.int64()
	c.require(delta != math.MinInt64, errorf("decrement would overflow"))
	return incrBy(c, key, -delta)
}

func incrByFloat(c *call) reply {
	return update(c, c.next(), func(s *object.String) reply {
		sum, err := s.IncrByDecimal(c.next())
		c.check(err)
		return sum
	})
}

func appendString(c *call) reply {
	return update(c, c.next(), func(s *object.String) reply {
		n, err := s.Append(c.next())
		c.check(err)
		return integer(n)
	})
}

func getRange(c *call) reply {
	key, first, last := c.next(), c.int(), c.int()
	return view(c, key, func(s *object.String) reply { return s.Range(first, last) })
}

func setRange(c *call) reply {
	key, offset, value := c.next(), c.int(), c.next()
	c.require(offset >= 0, &redisError{"ERR offset is out of range", object.ErrOutOfRange})
	return update(c, key, func(s *object.String) reply {
		n, err := s.SetRange(offset, value)
		c.check(err)
		return integer(n)
	})
}
