package command

import (
	"iter"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func setCommands() map[string]command {
	random := picker[*object.Set]{
		one: func(s *object.Set) (string, string, bool) {
			member, found := s.Random(nil)
			return member, "", found
		},
		distinct: func(s *object.Set, count int) iter.Seq2[string, string] {
			return func(yield func(string, string) bool) {
				s.Sample(nil, count)(func(member string) bool { return yield(member, "") })
			}
		},
	}
	return map[string]command{
		"SADD":        {-3, sadd},
		"SCARD":       {2, length[*object.Set]},
		"SDIFF":       {-2, combineSets((*object.Set).Difference, false)},
		"SDIFFSTORE":  {-3, combineSets((*object.Set).Difference, true)},
		"SINTER":      {-2, combineSets((*object.Set).Intersection, false)},
		"SINTERSTORE": {-3, combineSets((*object.Set).Intersection, true)},
		"SISMEMBER":   {3, sisMember},
		"SMEMBERS":    {2, func(c *call) reply { return view(c, c.next(), func(s *object.Set) reply { return array(s.All()) }) }},
		"SMISMEMBER":  {-3, smisMember},
		"SMOVE":       {4, smove},
		"SPOP":        {-2, spop},
		"SRANDMEMBER": {-2, random.run},
		"SREM":        {-3, srem},
		"SSCAN":       {-3, scanObject(sscan)},
		"SUNION":      {-2, combineSets((*object.Set).Union, false)},
		"SUNIONSTORE": {-3, combineSets((*object.Set).Union, true)},
	}
}

func sadd(c *call) reply {
	return update(c, c.next(), func(s *object.Set) reply { return tally(c.args, s.Insert) })
}

func srem(c *call) reply {
	return shrink(c, c.next(), func(s *object.Set) reply { return tally(c.args, s.Delete) })
}

func sisMember(c *call) reply {
	return view(c, c.next(), func(s *object.Set) reply { return boolean(s.Contains(c.next())) })
}

func smisMember(c *call) reply {
	return view(c, c.next(), func(s *object.Set) reply {
		return each(c.args, func(member string) reply { return boolean(s.Contains(member)) })
	})
}

func sscan(s *object.Set, cursor uint64, visit func(...string)) uint64 {
	return s.Scan(cursor, func(member string) { visit(member) })
}

func smove(c *call) reply {
	src, dst, member := c.next(), c.next(), c.next()
	return c.transact([]string{src, dst}, func(*keyspace.Tx) reply {
		return shrink(c, src, func(source *object.Set) reply {
			if source.Len() == 0 {
				return boolean(false)
			}
			return shrink(c, dst, func(target *object.Set) reply { return boolean(source.Move(target, member)) })
		})
	})
}

func spop(c *call) reply {
	key := c.next()
	if !c.more() {
		return shrink(c, key, func(s *object.Set) reply { return optional(s.Pop(nil)) })
	}
	c.require(len(c.args) == 1, errSyntax)
	count := c.count(errNotPositive)
	return shrink(c, key, func(s *object.Set) reply {
		return array(upTo(count, func() (string, bool) { return s.Pop(nil) }))
	})
}

func combineSets(combine func(*object.Set, ...*object.Set) *object.Set, store bool) func(*call) reply {
	return func(c *call) reply {
		return c.transact(c.args, func(tx *keyspace.Tx) reply {
			var dst string
			if store {
				dst = c.next()
			}
			sets := operands[*object.Set](c)
			switch {
			case c.failed():
				return nil
			case store:
				return c.store(tx, dst, combine(sets[0], sets[1:]...))
			}
			return array(combine(sets[0], sets[1:]...).All())
		})
	}
}
