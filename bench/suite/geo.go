package suite

import (
	"context"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/object"
)

// geoContests compare GEOSEARCH with a Redis server's.
func geoContests(s Scale, server *Redis) []*contest.Contest {
	if server == nil {
		return nil
	}
	const key = "key"
	search := job{"GEOSEARCH within 5 km, nearest first", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
		random := seeded()
		points := makeKeys(0, n, func(int) object.Point {
			return object.Point{Longitude: 5 + 10*random.Float64(), Latitude: 45 + 10*random.Float64()}
		})
		var index object.ZSet
		server.flush()
		server.send(n, func(ctx context.Context, pipe redis.Pipeliner, i int) {
			must(second(index.AddPoint(stringKey(i), points[i])))
			pipe.GeoAdd(ctx, key, &redis.GeoLocation{Name: stringKey(i), Longitude: points[i].Longitude, Latitude: points[i].Latitude})
		})
		centres := draw(points, s.Work/500)
		return []contest.Side{
			contest.Timed(ours, func() int {
				for _, centre := range centres {
					found, err := index.Search(centre, object.Circle(5*object.Kilometer), object.SearchOptions{})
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
	return []*contest.Contest{search.at("geo", s.Headline)}
}
