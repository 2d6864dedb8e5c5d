package command

import (
	"context"
	"slices"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/zset"
)

// popCommands returns the commands that pop from the first non-empty key of several. The
// blocking ones wait if all the keys are empty.
func popCommands() map[string]command {
	return map[string]command{
		"BLMOVE":     {6, twoKeys, func(c *call) reply { return blmove(c, c.next(), c.next(), c.listEnd(), c.listEnd()) }},
		"BLMPOP":     {-5, countedAt(1), func(c *call) reply { return lmpop(c, c.take(1)) }},
		"BLPOP":      {-3, beforeTimeout, blockingPop(object.Front)},
		"BRPOP":      {-3, beforeTimeout, blockingPop(object.Back)},
		"BRPOPLPUSH": {4, twoKeys, func(c *call) reply { return blmove(c, c.next(), c.next(), object.Back, object.Front) }},
		"BZMPOP":     {-5, countedAt(1), func(c *call) reply { return zmpop(c, c.take(1)) }},
		"BZPOPMAX":   {-3, beforeTimeout, blockingZPop(object.Back)},
		"BZPOPMIN":   {-3, beforeTimeout, blockingZPop(object.Front)},
		"LMPOP":      {-4, countedAt(0), func(c *call) reply { return lmpop(c, nil) }},
		"ZMPOP":      {-4, countedAt(0), func(c *call) reply { return zmpop(c, nil) }},
	}
}

// A popQuery is one of the popCommands. The front of a sorted set is its lowest member.
type popQuery struct {
	keys    []string
	from    object.End
	count   int
	blocks  bool
	timeout int64
}

var errNumKeys = errorf("numkeys should be greater than 0")

// keysAndTimeout consumes the arguments of BLPOP and similar commands.
func (c *call) keysAndTimeout(from object.End) popQuery {
	keys := c.take(len(c.args) - 1)
	return popQuery{keys, from, 1, true, c.timeout(c.next())}
}

// manyPopQuery consumes the arguments of LMPOP and similar commands. timeout is nil, or
// holds the timeout argument.
func (c *call) manyPopQuery(front, back string, timeout []string) popQuery {
	q, n := popQuery{count: 1, blocks: timeout != nil}, c.positive(errNumKeys)
	if !c.require(n < len(c.args), errSyntax) {
		return q
	}
	q.keys = c.take(n)
	if q.from = object.End(c.either(front, back)); c.option("COUNT") {
		q.count = c.positive(errorf("count should be greater than 0"))
	}
	if c.end(); q.blocks {
		q.timeout = c.timeout(timeout[0])
	}
	return q
}

// A popper is how to pop one type of object, whose elements are E.
type popper[O object.Object, E any] struct {
	pop     func(o O, from object.End) E
	wait    func(ctx context.Context, db *keyspace.DB, q popQuery) (key string, popped []E, err error)
	putBack func(o O, to object.End, element E)
}

var listPopper = popper[*object.List, string]{
	pop: func(l *object.List, from object.End) (value string) {
		if from == object.Back {
			value, _ = l.PopBack()
		} else {
			value, _ = l.PopFront()
		}
		return value
	},
	wait: func(ctx context.Context, db *keyspace.DB, q popQuery) (string, []string, error) {
		return db.BlockingPopMany(ctx, q.from, q.count, q.keys...)
	},
	putBack: func(l *object.List, to object.End, value string) {
		if to == object.Back {
			l.PushBack(value)
		} else {
			l.PushFront(value)
		}
	},
}

var zsetPopper = popper[*object.ZSet, keyspace.Scored]{
	pop: func(z *object.ZSet, from object.End) (s keyspace.Scored) {
		if from == object.Back {
			s.Member, s.Score, _ = z.PopMax()
		} else {
			s.Member, s.Score, _ = z.PopMin()
		}
		return s
	},
	wait: func(ctx context.Context, db *keyspace.DB, q popQuery) (string, []keyspace.Scored, error) {
		if q.from == object.Back {
			return db.BlockingPopMax(ctx, q.count, q.keys...)
		}
		return db.BlockingPopMin(ctx, q.count, q.keys...)
	},
	putBack: func(z *object.ZSet, _ object.End, s keyspace.Scored) {
		_, _ = z.AddIf(s.Member, s.Score, zset.NX) // a score that has been stored is not NaN
	},
}

// run returns nothing if there was nothing to pop, or after an error.
func (p *popper[O, E]) run(c *call, q popQuery) (key string, popped []E) {
	c.transact(q.keys, func(*keyspace.Tx) reply {
		for i := 0; i < len(q.keys) && popped == nil; i++ {
			key = q.keys[i]
			shrink(c, key, func(o O) reply {
				for range min(q.count, o.Len()) {
					popped = append(popped, p.pop(o, q.from))
				}
				return nil
			})
		}
		return nil
	})
	if !q.blocks || !c.mayWait() {
		return key, popped
	}
	if popped == nil {
		c.wait(q.timeout, func(ctx context.Context) (err error) { key, popped, err = p.wait(ctx, c.db, q); return err })
	}
	if db := c.db; popped != nil {
		c.undo = func() { p.undo(db, key, q.from, popped) }
	}
	return key, popped
}

// undo puts popped elements back. They were in the keyspace a moment ago, so MaxMemory
// does not refuse them. It does nothing if the key now holds another type.
func (p *popper[O, E]) undo(db *keyspace.DB, key string, to object.End, popped []E) {
	_ = keyspace.Shrink(db, key, func(o O) error {
		for _, element := range slices.Backward(popped) {
			p.putBack(o, to, element)
		}
		return nil
	})
}

func blockingPop(from object.End) func(*call) reply {
	return func(c *call) reply {
		if key, values := listPopper.run(c, c.keysAndTimeout(from)); values != nil {
			return []reply{key, values[0]}
		}
		return NullArray{}
	}
}

func lmpop(c *call, timeout []string) reply {
	if key, values := listPopper.run(c, c.manyPopQuery("LEFT", "RIGHT", timeout)); values != nil {
		return []reply{key, array(slices.Values(values))}
	}
	return NullArray{}
}

func blockingZPop(from object.End) func(*call) reply {
	return func(c *call) reply {
		if key, members := zsetPopper.run(c, c.keysAndTimeout(from)); members != nil {
			return []reply{key, members[0].Member, double(members[0].Score, true)}
		}
		return NullArray{}
	}
}

func zmpop(c *call, timeout []string) reply {
	key, members := zsetPopper.run(c, c.manyPopQuery("MIN", "MAX", timeout))
	if members == nil {
		return NullArray{}
	}
	pairs := make([]reply, len(members))
	for i, m := range members {
		pairs[i] = []reply{m.Member, double(m.Score, true)}
	}
	return []reply{key, pairs}
}

func blmove(c *call, src, dst string, from, to object.End) reply {
	timeout := c.timeout(c.next())
	if moved := lmove(c, src, dst, from, to); moved != nil || !c.mayWait() {
		return moved
	}
	var value string
	if !c.wait(timeout, func(ctx context.Context) (err error) {
		value, err = c.db.BlockingMove(ctx, src, dst, from, to)
		return err
	}) {
		return NullArray{}
	}
	return value
}
