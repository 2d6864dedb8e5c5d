package suite

import (
	"context"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/zset"
)

func leaderboardContests(s Scale, server *Redis) []*contest.Contest {
	if server == nil {
		return nil
	}
	const key = "board"
	type board = *zset.Leaderboard[string, float64]
	versus := func(name string, local func(b board, member string), remote func(ctx context.Context, pipe redis.Pipeliner, member string)) *contest.Contest {
		c := job{name, contest.Nanoseconds, nil, 0, func(n int) []contest.Side {
			b, err := zset.NewLeaderboard[string, float64](zset.LeaderboardOptions{Scoring: zset.AddUp})
			must(err)
			r := newRanking(n, stringKey)
			server.flush()
			server.send(n, func(ctx context.Context, pipe redis.Pipeliner, i int) {
				pipe.ZAdd(ctx, key, redis.Z{Member: r.members[i], Score: float64(r.scores[i])})
			})
			for i, member := range r.members {
				_, _, err := b.Submit(member, float64(r.scores[i]))
				must(err)
			}
			probes := draw(r.members, s.Work/5)
			return []contest.Side{
				contest.Timed(ours, func() int {
					for _, member := range probes {
						local(b, member)
					}
					return len(probes)
				}),
				contest.Timed(redisServer, func() int {
					return server.send(len(probes), func(ctx context.Context, pipe redis.Pipeliner, i int) { remote(ctx, pipe, probes[i]) })
				}),
			}
		}}.at("leaderboard", s.Headline)
		c.PerSecond = true
		return c
	}
	return []*contest.Contest{
		versus("Submit 100 points / ZINCRBY",
			func(b board, member string) { _, outcome, _ := b.Submit(member, 100); expect(outcome, zset.Updated) },
			func(ctx context.Context, pipe redis.Pipeliner, member string) { pipe.ZIncrBy(ctx, key, 100, member) }),
		versus("Get / ZREVRANK",
			func(b board, member string) { _, found := b.Get(member); expect(found, true) },
			func(ctx context.Context, pipe redis.Pipeliner, member string) { pipe.ZRevRank(ctx, key, member) }),
		versus("Top(10) / ZREVRANGE",
			func(b board, _ string) { expect(len(b.Top(10)), 10) },
			func(ctx context.Context, pipe redis.Pipeliner, _ string) { pipe.ZRevRangeWithScores(ctx, key, 0, 9) }),
	}
}
