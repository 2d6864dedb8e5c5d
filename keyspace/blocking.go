package keyspace

import (
	"context"
	"fmt"

	"github.com/redisds/redisds/object"
)

// BlockingPop pops a value from the first of keys that has one, like BLPOP and BRPOP. If
// all are empty, it waits for a push to any of them. Callers are served in the order in
// which they began to wait, before any other caller can see the pushed value.
//
// It fails with [ErrWrongType] or with the error of ctx, and then removes no value.
func (db *DB) BlockingPop(ctx context.Context, from object.End, keys ...string) (key, value string, err error) {
	key, values, err := db.BlockingPopMany(ctx, from, 1, keys...)
	if err != nil {
		return "", "", err
	}
	return key, values[0], nil
}

// BlockingPopMany is like BlockingPop, but pops up to count values from one key, like
// BLMPOP. It waits only for the first value. It fails with [ErrOptions] if count is less
// than 1.
func (db *DB) BlockingPopMany(ctx context.Context, from object.End, count int, keys ...string) (key string, values []string, err error) {
	pop := (*object.List).PopFront
	if from == object.Back {
		pop = (*object.List).PopBack
	}
	return popUpTo(ctx, db, count, keys, func(l *object.List) string {
		value, _ := pop(l)
		return value
	})
}

// A Scored is a member of a sorted set, and its score.
type Scored struct {
	Member string
	Score  float64
}

// BlockingPopMin is like [DB.BlockingPopMany], but pops the members with the lowest
// scores from a sorted set, lowest first, like BZPOPMIN and BZMPOP.
func (db *DB) BlockingPopMin(ctx context.Context, count int, keys ...string) (key string, members []Scored, err error) {
	return popUpTo(ctx, db, count, keys, func(z *object.ZSet) Scored { return scored(z.PopMin()) })
}

// BlockingPopMax is like BlockingPopMin, but pops the members with the highest scores,
// highest first.
func (db *DB) BlockingPopMax(ctx context.Context, count int, keys ...string) (key string, members []Scored, err error) {
	return popUpTo(ctx, db, count, keys, func(z *object.ZSet) Scored { return scored(z.PopMax()) })
}

func scored(member string, score float64, _ bool) Scored { return Scored{member, score} }

func popUpTo[O object.Object, E any](ctx context.Context, db *DB, count int, keys []string, pop func(O) E) (from string, popped []E, err error) {
	if count < 1 {
		return "", nil, fmt.Errorf("%w: cannot pop %d elements", ErrOptions, count)
	}
	err = db.await(ctx, &waiter{want: want{kind: (*new(O)).Type()}, keys: keys, take: func(tx *Tx, key string) error {
		return Shrink(tx, key, func(o O) error {
			from, popped = key, make([]E, min(count, o.Len()))
			for i := range popped {
				popped[i] = pop(o)
			}
			return nil
		})
	}})
	return from, popped, err
}

// BlockingMove atomically pops a value from src and pushes it onto dst, like BLMOVE.
// While src is empty, it waits in the same queue as the callers of [DB.BlockingPop]. Use
// it to move a job to a list of jobs in progress, so that the job is not lost if its
// worker dies.
//
// If a callback has locked the shard of dst when a value arrives, the value stays in src
// until the callback returns. Waiting callers keep their order. But other callers can see
// the value during that time, and a non-blocking pop can take it.
//
// It fails with [ErrWrongType] if either key is not a list, with [ErrOutOfMemory] if
// memory is full at the time of the call, or with the error of ctx. After a failure,
// nothing has been moved.
func (db *DB) BlockingMove(ctx context.Context, src, dst string, from, to object.End) (value string, err error) {
	move := func(tx *Tx, _ string) error {
		return Shrink(tx, src, func(source *object.List) error {
			return Update(tx, dst, func(target *object.List) error {
				value, _ = source.Move(target, from, to)
				return nil
			})
		})
	}
	err = db.await(ctx, &waiter{want: want{kind: object.TypeList}, keys: []string{src}, targets: []string{dst}, grows: true, take: move})
	return value, err
}
