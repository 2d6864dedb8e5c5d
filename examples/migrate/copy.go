package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/rdb"
)

const (
	pipelineKeys  = 500
	pipelineBytes = 4 << 20
)

// A copier moves keys as the payloads of DUMP and RESTORE. A TTL travels as the
// time that is left, so the two clocks need not agree.
type copier struct {
	db            *keyspace.DB
	client        redis.UniversalClient
	replace, skip bool

	tally
}

// push copies every key of the keyspace to Redis.
func (c *copier) push(ctx context.Context) error {
	c.total = int64(c.db.Len())
	defer c.report()
	pipe, bytes := c.client.Pipeline(), 0
	for key := range c.db.Keys("*") {
		payload, ttl := c.dump(key)
		if payload == nil {
			c.count(&c.gone)
			continue
		}
		words := []any{"RESTORE", key, ttl, payload}
		if c.replace {
			words = append(words, "REPLACE")
		}
		pipe.Do(ctx, words...)
		if bytes += len(payload); pipe.Len() < pipelineKeys && bytes < pipelineBytes {
			continue
		}
		if err := c.restoreAll(ctx, pipe); err != nil {
			return err
		}
		bytes = 0
	}
	return c.restoreAll(ctx, pipe)
}

// dump returns the payload of key, or nil, and its milliseconds to live, or 0.
func (c *copier) dump(key string) (payload []byte, ttl int64) {
	_ = c.db.Transact([]string{key}, func(tx *keyspace.Tx) error { // it returns only our own error
		tx.Inspect(key, func(info keyspace.Info) { payload = rdb.Marshal(info.Object) })
		if deadline, _ := tx.Deadline(key); !deadline.IsZero() {
			ttl = max(deadline.UnixMilli()-time.Now().UnixMilli(), 1)
		}
		return nil
	})
	return payload, ttl
}

func (c *copier) restoreAll(ctx context.Context, pipe redis.Pipeliner) error {
	replies, err := pipe.Exec(ctx)
	if _, fromRedis := errors.AsType[redis.Error](err); err != nil && !fromRedis {
		return err
	}
	for _, reply := range replies {
		switch err := reply.Err(); {
		case err == nil:
			c.count(&c.copied)
		case redis.HasErrorPrefix(err, "BUSYKEY"):
			c.count(&c.kept)
		default:
			return fmt.Errorf("key %q: %w", reply.Args()[1], err)
		}
	}
	return nil
}

// pull copies every key of Redis to the keyspace.
func (c *copier) pull(ctx context.Context) (err error) {
	if c.total, err = c.client.DBSize(ctx).Result(); err != nil {
		return err
	}
	defer c.report()
	cluster, ok := c.client.(*redis.ClusterClient)
	if !ok {
		return c.pullFrom(ctx, c.client)
	}
	var oneAtATime sync.Mutex
	return cluster.ForEachMaster(ctx, func(ctx context.Context, node *redis.Client) error {
		oneAtATime.Lock()
		defer oneAtATime.Unlock()
		return c.pullFrom(ctx, node)
	})
}

func (c *copier) pullFrom(ctx context.Context, node redis.Cmdable) error {
	for cursor := uint64(0); ; {
		keys, next, err := node.Scan(ctx, cursor, "", pipelineKeys).Result()
		if err != nil {
			return err
		}
		pipe := c.client.Pipeline()
		for _, key := range keys {
			pipe.Do(ctx, "DUMP", key)
			pipe.Do(ctx, "PTTL", key)
		}
		replies, err := pipe.Exec(ctx)
		if _, fromRedis := errors.AsType[redis.Error](err); err != nil && !fromRedis {
			return err
		}
		for pair := range slices.Chunk(replies, 2) {
			if err := c.store(keys[0], pair[0].(*redis.Cmd), pair[1].(*redis.Cmd)); err != nil {
				return fmt.Errorf("key %q: %w", keys[0], err)
			}
			keys = keys[1:]
		}
		if cursor = next; cursor == 0 {
			return nil
		}
	}
}

// store puts a key into the keyspace, given Redis's replies to DUMP and PTTL.
func (c *copier) store(key string, dump, pttl *redis.Cmd) error {
	const noSuchKey, noTTL = -2, -1
	payload, dumpErr := dump.Text()
	ttl, ttlErr := pttl.Int64()
	if errors.Is(dumpErr, redis.Nil) || ttl == noSuchKey {
		c.count(&c.gone)
		return nil
	}
	if err := errors.Join(dumpErr, ttlErr); err != nil {
		return err
	}
	record := rdb.Record{Key: key}
	if ttl != noTTL {
		record.Deadline = time.UnixMilli(time.Now().UnixMilli() + ttl)
	}
	return c.db.Transact([]string{key}, func(tx *keyspace.Tx) (err error) {
		if !c.replace && tx.Exists(key) {
			c.count(&c.kept)
			return nil
		}
		if record.Object, err = rdb.Unmarshal([]byte(payload), tx.Config()); err == nil {
			err = tx.Restore(record)
		}
		switch {
		case err == nil:
			c.count(&c.copied)
		case errors.Is(err, rdb.ErrUnsupported) && c.skip:
			c.noteSkipped(fmt.Errorf("key %q: %w", key, err))
		default:
			return err
		}
		return nil
	})
}
