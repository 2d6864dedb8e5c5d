package suite

import (
	"context"
	"fmt"
	"strings"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/object"
)

// bitmapContests compare BITCOUNT with a Redis server's.
func bitmapContests(s Scale, server *Redis) []*contest.Contest {
	if server == nil {
		return nil
	}
	const key = "key"
	name := fmt.Sprintf("BITCOUNT of %g MB", float64(s.Headline)/1e6)
	bitCount := job{name, contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
		text := strings.Repeat("\x5a", n)
		bitmap, err := object.NewString(text)
		must(err)
		server.flush()
		server.send(1, func(ctx context.Context, pipe redis.Pipeliner, _ int) { pipe.Set(ctx, key, text, 0) })
		return []contest.Side{
			contest.Timed(ours, repeated(s.Work/1000, 1, func() { expect(bitmap.BitCount(0, -1), int64(4*n)) })),
			contest.Timed(redisServer, func() int {
				return server.send(s.Work/1000, func(ctx context.Context, pipe redis.Pipeliner, _ int) { pipe.BitCount(ctx, key, nil) })
			}),
		}
	}}
	return []*contest.Contest{bitCount.at("bitmap", s.Headline)}
}
