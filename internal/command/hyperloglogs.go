package command

import (
	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func hyperloglogCommands() map[string]command {
	return map[string]command{
		"PFADD":   {-2, firstKey, pfAdd},
		"PFCOUNT": {-2, onlyKeys, pfCount},
		"PFMERGE": {-2, onlyKeys, pfMerge},
	}
}

// changeHLL calls f with the HyperLogLog at key, and with whether the key is new.
func changeHLL(c *call, tx *keyspace.Tx, key string, f func(hll *hyperloglog.Sketch, created bool) reply) reply {
	return update(c, key, func(s *object.String) reply {
		created := isMissing(s)
		if hll, err := s.Sketch(tx.Config()); c.check(err) {
			return f(hll, created)
		}
		return nil
	})
}

// hyperloglogs consumes the remaining arguments as keys, and returns their HyperLogLogs
// for reading.
func (c *call) hyperloglogs() (hlls []*hyperloglog.Sketch) {
	c.dropRepeats()
	for c.more() {
		view(c, c.next(), func(s *object.String) reply {
			hll, err := s.PeekSketch()
			hlls = append(hlls, hll)
			return c.check(err)
		})
	}
	return hlls
}

func pfAdd(c *call) reply {
	return c.transact(c.args[:1], func(tx *keyspace.Tx) reply {
		return changeHLL(c, tx, c.next(), func(hll *hyperloglog.Sketch, changed bool) reply {
			for _, element := range c.args {
				changed = hll.Add(element) || changed
			}
			return boolean(changed)
		})
	})
}

func pfCount(c *call) reply {
	return c.transact(c.args, func(tx *keyspace.Tx) reply {
		if len(c.args) > 1 {
			if hlls := c.hyperloglogs(); !c.failed() {
				return int64(hyperloglog.Count(hlls...))
			}
			return nil
		}
		key := c.next()
		mayGrow := hasRoom(tx, key)
		return shrink(c, key, func(s *object.String) reply {
			if isMissing(s) {
				return integer(0)
			}
			if !mayGrow {
				if hll, err := s.PeekSketch(); c.check(err) && growsAsHLL(s, hll) {
					return int64(hll.Count())
				}
			}
			if hll, err := s.Sketch(tx.Config()); c.check(err) {
				return int64(hll.CacheCount())
			}
			return nil
		})
	})
}

// growsAsHLL reports whether s would take more memory if it were stored as hll, the
// HyperLogLog that was read from it. Caching a count requires that form.
func growsAsHLL(s *object.String, hll *hyperloglog.Sketch) bool {
	return new(object.String).MemoryUsage()+hll.MemoryUsage() > s.MemoryUsage()
}

func pfMerge(c *call) reply {
	dst := c.args[0]
	return c.transactInto(dst, c.args, func(tx *keyspace.Tx) reply {
		sources := c.hyperloglogs() // dst is included, so that its errors come first
		return changeHLL(c, tx, dst, func(hll *hyperloglog.Sketch, _ bool) reply {
			hll.Merge(sources...)
			return ok
		})
	})
}
