package command

import (
	"iter"
	"slices"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func setCommands() map[string]command {
	random := picker[*object.Set]{
		paired: pairsIf[Pairs],
		one: func(s *object.Set) (string, string, bool) {
			member, found := s.Random(nil)
			return member, "", found
		},
		all:      func(s *object.Set) iter.Seq2[string, string] { return withNoValues(s.All()) },
		distinct: func(s *object.Set, count int) iter.Seq2[string, string] { return withNoValues(s.Sample(nil, count)) },
	}
	return map[string]command{
		"SADD":        {-3, firstKey, sadd},
		"SCARD":       {2, firstKey, length[*object.Set]},
		"SDIFF":       {-2, onlyKeys, combineSets(difference, false)},
		"SDIFFSTORE":  {-3, onlyKeys, combineSets(difference, true)},
		"SINTER":      {-2, onlyKeys, combineSets(intersection, false)},
		"SINTERCARD":  {-3, countedAt(0), sinterCard},
		"SINTERSTORE": {-3, onlyKeys, combineSets(intersection, true)},
		"SISMEMBER":   {3, firstKey, sisMember},
		"SMEMBERS": {2, firstKey, func(c *call) reply {
			return view(c, c.next(), func(s *object.Set) reply { return Set(array(s.All())) })
		}},
		"SMISMEMBER":  {-3, firstKey, smisMember},
		"SMOVE":       {4, twoKeys, smove},
		"SPOP":        {-2, firstKey, spop},
		"SRANDMEMBER": {-2, firstKey, random.run},
		"SREM":        {-3, firstKey, srem},
		"SSCAN":       {-3, firstKey, scanObject(sscan)},
		"SUNION":      {-2, onlyKeys, combineSets(union, false)},
		"SUNIONSTORE": {-3, onlyKeys, combineSets(union, true)},
	}
}

func withNoValues(members iter.Seq[string]) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		members(func(member string) bool { return yield(member, "") })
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
		answers := slices.Repeat([]reply{boolean(false)}, len(c.args))
		for i := range s.ContainsMany(c.args) {
			answers[i] = boolean(true)
		}
		return answers
	})
}

func sscan(s *object.Set, cursor uint64, visit func(...string)) uint64 {
	return s.Scan(cursor, func(member string) { visit(member) })
}

// smove removes the member before it adds it, so it works when memory is full, as in
// Redis. If transactions have already added as much as Transact allows, it puts the
// member back.
func smove(c *call) reply {
	src, dst, member := c.next(), c.next(), c.next()
	return c.transact([]string{src, dst}, func(*keyspace.Tx) reply {
		return shrink(c, src, func(source *object.Set) reply {
			if source.Len() == 0 {
				return boolean(false)
			}
			return shrink(c, dst, func(target *object.Set) reply {
				if !source.Contains(member) || target.Contains(member) {
					return boolean(source.Move(target, member))
				}
				source.Delete(member)
				if update(c, dst, func(target *object.Set) reply { return target.Insert(member) }); c.failed() {
					source.Insert(member)
				}
				return boolean(true)
			})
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
		return Set(array(upTo(count, func() (string, bool) { return s.Pop(nil) })))
	})
}

var setOperations = [...]func(*object.Set, ...*object.Set) *object.Set{
	union: (*object.Set).Union, intersection: (*object.Set).Intersection, difference: (*object.Set).Difference,
}

func combineSets(how combination, store bool) func(*call) reply {
	combine := setOperations[how]
	return func(c *call) reply {
		return c.transact(c.args, func(tx *keyspace.Tx) reply {
			var dst string
			if store {
				dst = c.next()
				c.requireRoom(tx, dst)
			}
			if how != difference { // In a difference, a repeated key can change the result or its encoding.
				c.dropRepeats()
			}
			sets := operands[*object.Set](c)
			switch {
			case c.failed():
				return nil
			case store:
				return c.store(tx, dst, combine(sets[0], sets[1:]...))
			}
			return Set(array(combine(sets[0], sets[1:]...).All()))
		})
	}
}

func sinterCard(c *call) reply {
	n := c.positive(errNumKeys)
	if !c.require(n <= len(c.args), errorf("Number of keys can't be greater than number of args")) {
		return nil
	}
	keys := c.take(n)
	limit := c.cardinalityLimit()
	return c.transact(keys, func(*keyspace.Tx) reply {
		c.args = keys
		var sources []object.Source
		for _, s := range operands[*object.Set](c) {
			sources = append(sources, s)
		}
		return integer(object.IntersectionLen(limit, sources...))
	})
}

func (c *call) cardinalityLimit() (limit int) {
	for c.option("LIMIT") {
		limit = c.count(errorf("LIMIT can't be negative"))
	}
	c.end()
	return limit
}
