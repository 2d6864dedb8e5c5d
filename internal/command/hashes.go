package command

import (
	"iter"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/object"
)

func hashCommands() map[string]command {
	reading := func(answer func(h *object.Hash, args []string) reply) func(*call) reply {
		return func(c *call) reply {
			return view(c, c.next(), func(h *object.Hash) reply { return answer(h, c.args) })
		}
	}
	random := picker[*object.Hash]{
		withKeyword: "WITHVALUES",
		paired:      pairsIf[Pairs],
		one:         func(h *object.Hash) (string, string, bool) { return h.Random(nil) },
		all:         (*object.Hash).All,
		distinct:    func(h *object.Hash, count int) iter.Seq2[string, string] { return h.Sample(nil, count) },
	}
	return map[string]command{
		"HDEL":         {-3, firstKey, hdel},
		"HEXISTS":      {3, firstKey, reading(func(h *object.Hash, args []string) reply { return boolean(h.Contains(args[0])) })},
		"HGET":         {3, firstKey, reading(func(h *object.Hash, args []string) reply { return optional(h.Get(args[0])) })},
		"HGETALL":      {2, firstKey, reading(func(h *object.Hash, _ []string) reply { return Map(flat(h.All(), true)) })},
		"HINCRBY":      {4, firstKey, hincrBy},
		"HINCRBYFLOAT": {4, firstKey, hincrByFloat},
		"HKEYS":        {2, firstKey, reading(func(h *object.Hash, _ []string) reply { return array(h.Keys()) })},
		"HLEN":         {2, firstKey, length[*object.Hash]},
		"HMGET":        {-3, firstKey, reading(hmget)},
		"HMSET":        {-4, firstKey, func(c *call) reply { hset(c); return ok }},
		"HRANDFIELD":   {-2, firstKey, random.run},
		"HSCAN":        {-3, firstKey, scanObject(hscan)},
		"HSET":         {-4, firstKey, hset},
		"HSETNX":       {4, firstKey, hsetNX},
		"HSTRLEN":      {3, firstKey, reading(func(h *object.Hash, args []string) reply { v, _ := h.Get(args[0]); return integer(len(v)) })},
		"HVALS":        {2, firstKey, reading(func(h *object.Hash, _ []string) reply { return array(h.Values()) })},
	}
}

func hmget(h *object.Hash, fields []string) reply {
	if h.Encoding() == object.EncodingZiplist { // reading a ziplist's value copies it
		return each(fields, sharingLong(func(field string) reply { return optional(h.Get(field)) }))
	}
	values := make([]reply, len(fields))
	for i, value := range h.GetMany(fields) {
		values[i] = value
	}
	return values
}

func hscan(h *object.Hash, cursor uint64, visit func(...string)) uint64 {
	return h.Scan(cursor, func(field, value string) { visit(field, value) })
}

func hset(c *call) reply {
	if len(c.args)%2 == 0 {
		c.check(c.wrongArity())
	}
	return update(c, c.next(), func(h *object.Hash) reply {
		before := h.Len()
		for c.more() {
			h.Set(c.next(), c.next())
		}
		return integer(h.Len() - before)
	})
}

func hsetNX(c *call) reply {
	return update(c, c.next(), func(h *object.Hash) reply { return boolean(h.SetIfAbsent(c.next(), c.next())) })
}

func hdel(c *call) reply {
	return shrink(c, c.next(), func(h *object.Hash) reply { return tally(c.args, h.Delete) })
}

func hincrBy(c *call) reply {
	key, field, delta := c.next(), c.next(), c.int64()
	return update(c, key, func(h *object.Hash) reply {
		sum, err := h.IncrBy(field, delta)
		c.check(reword(err, object.ErrNotInteger, "hash value is not an integer"))
		return sum
	})
}

func hincrByFloat(c *call) reply {
	key, field, delta := c.next(), c.next(), c.next()
	if x, valid := number.ParseExtended(delta); c.require(valid, object.ErrNotFloat) && x.IsInf() {
		c.check(&redisError{"ERR value is NaN or Infinity", object.ErrNotFinite})
	}
	return update(c, key, func(h *object.Hash) reply {
		sum, err := h.IncrByDecimal(field, delta)
		c.check(reword(err, object.ErrNotFloat, "hash value is not a float"))
		return sum
	})
}
