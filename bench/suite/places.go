package suite

import (
	"context"
	"strings"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/object"
)

// placeContests set a bit count and a search of a map beside a Redis server.
func placeContests(s Scale, server *Redis) []*contest.Contest {
	if server == nil {
		return nil
	}
	const key = "key"
	bitCount := job{"bit count, of so many bytes", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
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

	search := job{"5 km search, nearest first", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
		random := seeded()
		points := makeKeys(0, n, func(int) object.Point {
			return object.Point{Longitude: 5 + 10*random.Float64(), Latitude: 45 + 10*random.Float64()}
		})
		var places object.ZSet
		server.flush()
		server.send(n, func(ctx context.Context, pipe redis.Pipeliner, i int) {
			must(second(places.AddPoint(stringKey(i), points[i])))
			pipe.GeoAdd(ctx, key, &redis.GeoLocation{Name: stringKey(i), Longitude: points[i].Longitude, Latitude: points[i].Latitude})
		})
		centres := draw(points, s.Work/500)
		return []contest.Side{
			contest.Timed(ours, func() int {
				for _, centre := range centres {
					found, err := places.Search(centre, object.Circle(5*object.Kilometer), object.SearchOptions{})
					expect(err == nil && len(found) > 0, true)
				}
				return len(centres)
			}),
			contest.Timed(redisServer, func() int {
				return server.send(len(centres), func(ctx context.Context, pipe redis.Pipeliner, i int) {
					pipe.GeoSearch(ctx, key, &redis.GeoSearchQuery{
						Longitude: centres[i].Longitude, Latitude: centres[i].Latitude, Radius: 5, RadiusUnit: "km", Sort: "ASC",
					})
				})
			}),
		}
	}}
	return []*contest.Contest{bitCount.at("places", s.Headline), search.at("places", s.Headline)}
}
