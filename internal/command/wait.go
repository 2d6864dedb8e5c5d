package command

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/stream"
)

// timeout reads a number of seconds, and returns milliseconds. 0 means for ever.
func (c *call) timeout(text string) int64 {
	seconds, valid := number.ParseScore(text)
	millis := math.Ceil(seconds * 1000)
	c.require(valid, errNotATimeout)
	c.require(millis >= 0, errNegativeTimeout)
	if !c.require(millis < math.MaxInt64, errTimeoutRange) {
		return 0
	}
	return int64(millis)
}

var (
	errNotATimeout  = errorf("timeout is not a float or out of range")
	errTimeoutRange = errorf("timeout is out of range")
)

// mayWait reports whether a blocking command that has found nothing should wait.
func (c *call) mayWait() bool { return c.block != nil && !c.failed() }

// wait runs a blocking call of the typed API, and reports whether it was served before
// the timeout.
func (c *call) wait(millis int64, blocking func(context.Context) error) (served bool) {
	c.block(func(ctx context.Context) {
		if millis > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, time.Duration(min(millis, int64(math.MaxInt64/time.Millisecond)))*time.Millisecond)
			defer cancel()
		}
		err := blocking(ctx)
		served = !errors.Is(err, context.DeadlineExceeded) && c.check(err)
	})
	return served
}

var (
	errStreamGone = &redisError{"UNBLOCKED the stream key no longer exists", keyspace.ErrNoKey}
	errGroupGone  = &redisError{"NOGROUP the consumer group this client was blocked on no longer exists", keyspace.ErrNoGroup}
)

func (q *readQuery) runOrWait(c *call) reply {
	result := q.run(c)
	if _, isNull := result.(NullArray); !isNull || !q.blocks || !c.mayWait() {
		return result
	}
	var found []keyspace.StreamMessages
	if !c.wait(q.timeout, func(ctx context.Context) (err error) { found, err = q.wait(ctx, c.db); return err }) {
		return NullArray{}
	}
	var streams NestedMap
	for _, some := range found {
		streams = append(streams, some.Key, messageReplies(some.Messages))
	}
	return streams
}

func (q *readQuery) wait(ctx context.Context, db *keyspace.DB) ([]keyspace.StreamMessages, error) {
	if !q.grouped {
		positions := make([]keyspace.StreamPosition, len(q.keys))
		for i, key := range q.keys {
			positions[i] = keyspace.StreamPosition{Key: key, After: q.from[i].after, OnlyNew: q.from[i].fresh}
		}
		return db.BlockingRead(ctx, q.count, positions...)
	}
	switch found, err := db.BlockingReadGroup(ctx, q.group, q.consumer, stream.ReadOptions{Count: q.count, NoAck: q.noAck}, q.keys...); {
	case errors.Is(err, keyspace.ErrNoKey):
		return nil, errStreamGone
	case errors.Is(err, keyspace.ErrNoGroup):
		return nil, errGroupGone
	default:
		return found, err
	}
}
