package suite

import (
	"context"

	"github.com/alicebob/miniredis/v2"
	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

const miniredisName = "miniredis"

// A keyRequest is the arguments of one command, whichever it is.
type keyRequest struct {
	key, member string
	score       float64
}

// A keyCommand is one command in each contestant's words.
type keyCommand struct {
	name   string
	local  func(db *keyspace.DB, r keyRequest) error
	mini   func(m *miniredis.Miniredis, r keyRequest) error
	remote func(ctx context.Context, pipe redis.Pipeliner, r keyRequest)
}

func second[T any](_ T, err error) error { return err }

func keyCommands() []keyCommand {
	return []keyCommand{
		{
			"SET",
			func(db *keyspace.DB, r keyRequest) error {
				return second(db.Set(r.key, r.member, keyspace.SetOptions{}))
			},
			func(m *miniredis.Miniredis, r keyRequest) error { return m.Set(r.key, r.member) },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) { pipe.Set(ctx, r.key, r.member, 0) },
		},
		{
			"GET",
			func(db *keyspace.DB, r keyRequest) error { _, ok, err := db.Get(r.key); expect(ok, true); return err },
			func(m *miniredis.Miniredis, r keyRequest) error { return second(m.Get(r.key)) },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) { pipe.Get(ctx, r.key) },
		},
		{
			"INCR",
			func(db *keyspace.DB, r keyRequest) error { return second(db.IncrBy(r.key, 1)) },
			func(m *miniredis.Miniredis, r keyRequest) error { return second(m.Incr(r.key, 1)) },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) { pipe.Incr(ctx, r.key) },
		},
		{
			"HSET",
			func(db *keyspace.DB, r keyRequest) error {
				return keyspace.Update(db, r.key, func(h *object.Hash) error { h.Set(r.member, "value"); return nil })
			},
			func(m *miniredis.Miniredis, r keyRequest) error { m.HSet(r.key, r.member, "value"); return nil },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) {
				pipe.HSet(ctx, r.key, r.member, "value")
			},
		},
		{
			"LPUSH",
			func(db *keyspace.DB, r keyRequest) error {
				return keyspace.Update(db, r.key, func(l *object.List) error { l.PushFront(r.member); return nil })
			},
			func(m *miniredis.Miniredis, r keyRequest) error { return second(m.Lpush(r.key, r.member)) },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) { pipe.LPush(ctx, r.key, r.member) },
		},
		{
			"ZADD",
			func(db *keyspace.DB, r keyRequest) error {
				return keyspace.Update(db, r.key, func(z *object.ZSet) error { return second(z.Add(r.member, r.score)) })
			},
			func(m *miniredis.Miniredis, r keyRequest) error { return second(m.ZAdd(r.key, r.score, r.member)) },
			func(ctx context.Context, pipe redis.Pipeliner, r keyRequest) {
				pipe.ZAdd(ctx, r.key, redis.Z{Member: r.member, Score: r.score})
			},
		},
	}
}

// keyspaceContests send each command to random keys, with one of ten members.
func keyspaceContests(s Scale, server *Redis) (contests []*contest.Contest) {
	commands := keyCommands()
	for _, cmd := range commands {
		j := job{cmd.name, contest.Nanoseconds, targets{redisServer: 3}, 0, func(n int) []contest.Side {
			keys, members, random := makeKeys(0, n, stringKey), makeKeys(0, hashFields, hashField), seeded()
			request := func(key string) keyRequest {
				return keyRequest{key, members[random.IntN(len(members))], float64(random.IntN(1000))}
			}
			filler := cmd
			if cmd.name == "GET" {
				filler = commands[0]
			}
			filling := makeKeys(0, n, func(i int) keyRequest { return request(keys[i]) })
			contestants := keyspaces(server)
			sides := make([]contest.Side, len(contestants))
			for i, k := range contestants {
				k.run(filler, filling)
				random := seeded()
				sides[i] = contest.Side{Name: k.name, Measure: func() contest.Sample {
					requests := makeKeys(0, s.Work/5, func(int) keyRequest { return request(keys[random.IntN(n)]) })
					return contest.Timed(k.name, func() int { k.run(cmd, requests); return len(requests) }).Measure()
				}}
			}
			return sides
		}}
		many, few := j.at("keyspace", s.Headline/10), j.at("keyspace", s.Headline/1000)
		many.PerSecond, few.PerSecond, few.Targets = true, true, nil
		contests = append(contests, many, few)
	}
	return contests
}

type testedKeyspace struct {
	name string
	run  func(keyCommand, []keyRequest)
}

// keyspaces returns the contestants, all empty.
func keyspaces(server *Redis) []testedKeyspace {
	db, err := keyspace.New(keyspace.Options{})
	must(err)
	mini := miniredis.NewMiniRedis() // not started, so it listens on nothing
	all := []testedKeyspace{
		{ours, func(cmd keyCommand, requests []keyRequest) {
			for _, r := range requests {
				must(cmd.local(db, r))
			}
		}},
		{miniredisName, func(cmd keyCommand, requests []keyRequest) {
			for _, r := range requests {
				must(cmd.mini(mini, r))
			}
		}},
	}
	if server == nil {
		return all
	}
	server.flush()
	return append(all, testedKeyspace{redisServer, func(cmd keyCommand, requests []keyRequest) {
		server.send(len(requests), func(ctx context.Context, pipe redis.Pipeliner, i int) { cmd.remote(ctx, pipe, requests[i]) })
	}})
}
