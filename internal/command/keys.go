package command

import (
	"errors"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func keyCommands() map[string]command {
	del := func(c *call) reply { return integer(c.scope.Delete(c.args...)) }
	return map[string]command{
		"COPY":        {-3, twoKeys, copyKey},
		"DEL":         {-2, onlyKeys, del},
		"DUMP":        {2, firstKey, dump},
		"RESTORE":     {-4, firstKey, restore},
		"EXISTS":      {-2, onlyKeys, exists},
		"EXPIRE":      {-3, firstKey, expire(seconds)},
		"EXPIREAT":    {-3, firstKey, expire(unixSeconds)},
		"EXPIRETIME":  {2, firstKey, ttl(unixSeconds)},
		"KEYS":        {2, wholeKeyspace, func(c *call) reply { return array(c.scope.Keys(c.next())) }},
		"MOVE":        {3, firstKey, move},
		"PERSIST":     {2, firstKey, func(c *call) reply { return boolean(c.scope.Persist(c.next())) }},
		"PEXPIRE":     {-3, firstKey, expire(milliseconds)},
		"PEXPIREAT":   {-3, firstKey, expire(unixMilliseconds)},
		"PEXPIRETIME": {2, firstKey, ttl(unixMilliseconds)},
		"PTTL":        {2, firstKey, ttl(milliseconds)},
		"RANDOMKEY":   {1, wholeKeyspace, func(c *call) reply { return optional(c.scope.RandomKey()) }},
		"RENAME":      {3, twoKeys, func(c *call) reply { rename(c, true); return ok }},
		"RENAMENX":    {3, twoKeys, func(c *call) reply { return boolean(rename(c, false)) }},
		"SCAN":        {-2, wholeKeyspace, scan},
		"SORT":        {-2, sortKeys, sortKey(true)},
		"SORT_RO":     {-2, sortKeys, sortKey(false)},
		"TOUCH":       {-2, onlyKeys, touch},
		"TTL":         {2, firstKey, ttl(seconds)},
		"TYPE":        {2, firstKey, keyType},
		"UNLINK":      {-2, onlyKeys, del},
	}
}

var errSameObject = errorf("source and destination objects are the same")

func exists(c *call) reply {
	if len(c.args) == 1 {
		_, present := c.scope.Type(c.next())
		return boolean(present)
	}
	return c.transact(c.args, func(tx *keyspace.Tx) reply { return tally(c.args, tx.Exists) })
}

func touch(c *call) reply {
	return c.transact(c.args, func(tx *keyspace.Tx) reply {
		return tally(c.args, func(key string) bool {
			return keyspace.View(tx, key, func(object.Object) error { return nil }) == nil
		})
	})
}

func keyType(c *call) reply {
	if typ, present := c.scope.Type(c.next()); present {
		return Status(typ)
	}
	return Status("none")
}

func rename(c *call, replace bool) bool {
	done, err := c.scope.Rename(c.next(), c.next(), replace)
	return c.check(err) && done
}

// database takes the number of a database, of which there is only 0.
func (c *call) database() { c.require(c.int64() == 0, errorf("DB index is out of range")) }

func move(c *call) reply {
	c.next()
	c.database()
	return c.check(errSameObject)
}

func copyKey(c *call) reply {
	src, dst, replace := c.next(), c.next(), false
	for c.more() {
		switch c.keyword() {
		case "REPLACE":
			replace = true
		case "DB":
			c.database()
		default:
			c.check(errSyntax)
		}
	}
	if !c.require(src != dst, errSameObject) {
		return nil
	}
	done, err := c.scope.Copy(src, dst, replace)
	c.require(errors.Is(err, keyspace.ErrNoKey), err)
	return boolean(done)
}
