package suite

import (
	"context"
	"errors"
	"strconv"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/internal/redistest"
)

const (
	redisServer   = "redis-server"
	pipelineDepth = 100
)

// Redis is a real server on loopback, and a client for it.
type Redis struct {
	server *redistest.Server
	client *redis.Client
}

// StartRedis starts a private server. Call Stop when done.
func StartRedis() (*Redis, error) {
	server, err := redistest.Start(redistest.Loopback)
	if err != nil {
		return nil, err
	}
	return &Redis{server, redis.NewClient(&redis.Options{Addr: server.Addr, Protocol: 2, ReadTimeout: -1})}, nil
}

// Stop ends the server.
func (r *Redis) Stop() error { return errors.Join(r.client.Close(), r.server.Stop()) }

// A request queues the ith command of a run.
type request func(ctx context.Context, pipe redis.Pipeliner, i int)

// send makes n requests, a pipeline at a time, and returns n.
func (r *Redis) send(n int, queue request) int {
	ctx, pipe := context.Background(), r.client.Pipeline()
	for i := range n {
		if queue(ctx, pipe, i); pipe.Len() == pipelineDepth || i == n-1 {
			_, err := pipe.Exec(ctx)
			must(err)
		}
	}
	return n
}

func (r *Redis) flush() { must(r.client.FlushAll(context.Background()).Err()) }

// memory measures what n requests add to an empty server, for each of them.
func (r *Redis) memory(n int, queue request) contest.Side {
	used := func() float64 {
		bytes, err := strconv.ParseFloat(r.client.InfoMap(context.Background(), "memory").Item("Memory", "used_memory"), 64)
		must(err)
		return bytes
	}
	return contest.Side{Name: redisServer, Measure: func() contest.Sample {
		r.flush()
		before := used()
		r.send(n, queue)
		return contest.Sample{Value: (used() - before) / float64(n)}
	}}
}
