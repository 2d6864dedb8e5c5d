package main

import (
	"strconv"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

// A limiter allows each client so many requests in any window of time. It keeps
// the times of a client's latest requests in a list, which expires with them.
type limiter struct {
	db     *keyspace.DB
	limit  int
	window time.Duration
}

// allow counts a request and returns 0, or returns how long the client must wait.
func (l limiter) allow(client string) (wait time.Duration, err error) {
	key := "requests:" + client
	err = l.db.Transact([]string{key}, func(tx *keyspace.Tx) error {
		return keyspace.Update(tx, key, func(times *object.List) error {
			now := time.Now()
			if oldest, full := times.Get(-l.limit); full {
				nanos, err := strconv.ParseInt(oldest, 10, 64)
				if wait = max(l.window-now.Sub(time.Unix(0, nanos)), 0); wait > 0 || err != nil {
					return err
				}
				times.PopFront()
			}
			times.PushBack(strconv.FormatInt(now.UnixNano(), 10))
			tx.Expire(key, l.window)
			return nil
		})
	})
	return wait, err
}
