package command

import (
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

// A geoSearch is a GEOSEARCH, or one of the older GEORADIUS commands that GEOSEARCH
// replaced.
type geoSearch struct {
	named    bool // GEOSEARCH syntax: the centre and shape are options, and any destination is first
	byMember bool
	mayStore bool

	centre                *object.Point
	shape                 *object.Shape
	unit                  object.Distance
	centreWord, shapeWord string // the options that gave them
	options               object.SearchOptions

	withDist, withHash, withCoord bool
	dst                           *string
	storeDist                     bool
}

func (q geoSearch) run(c *call) reply {
	keys := q.keys(c.args)
	if q.named && q.mayStore {
		q.dst = new(c.next())
	}
	return c.transact(keys, func(tx *keyspace.Tx) reply {
		var matches []object.Place
		view(c, c.next(), func(z *object.ZSet) reply {
			if q.parse(c, z); q.dst != nil {
				c.requireRoom(tx, *q.dst)
			}
			if !c.failed() {
				var err error
				matches, err = z.Search(*q.centre, *q.shape, q.options)
				c.check(err)
			}
			return nil
		})
		if q.dst != nil {
			return c.store(tx, *q.dst, q.stored(c, tx, matches))
		}
		items := make([]reply, len(matches))
		for i, match := range matches {
			items[i] = q.describe(match)
		}
		return items
	})
}

// keys returns the arguments that may be keys. They are locked before the options are
// parsed, because parsing reads the source key.
func (q *geoSearch) keys(args []string) []string {
	if q.named && q.mayStore {
		return args[:2]
	}
	keys := []string{args[0]}
	for i := 1; q.mayStore && i < len(args); i++ {
		if word := Upper(args[i-1]); word == "STORE" || word == "STOREDIST" {
			keys = append(keys, args[i])
		}
	}
	return keys
}

func storingSearchKeys(args []string) ([]string, bool) {
	return (&geoSearch{mayStore: true}).keys(args), false
}

func (q *geoSearch) describe(match object.Place) reply {
	parts := []reply{match.Member}
	if q.withDist {
		parts = append(parts, distanceText(match.Distance, q.unit))
	}
	if q.withHash {
		parts = append(parts, int64(match.Score))
	}
	if q.withCoord {
		parts = append(parts, coordinates(match.Point))
	}
	if len(parts) == 1 {
		return match.Member
	}
	return parts
}

func (q *geoSearch) stored(c *call, tx *keyspace.Tx, matches []object.Place) *object.ZSet {
	result := object.NewZSet(tx.Config())
	for _, match := range matches {
		if q.storeDist {
			match.Score = float64(match.Distance / q.unit)
		}
		_, err := result.Add(match.Member, match.Score)
		c.check(err)
	}
	return result
}
