package command

import (
	"strconv"
	"strings"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/zset"
)

func geoCommands() map[string]command {
	return map[string]command{
		"GEOADD":               {-5, firstKey, geoAdd},
		"GEODIST":              {-4, firstKey, geoDist},
		"GEOHASH":              {-2, firstKey, eachPosition(func(p object.Point) reply { return p.Geohash() }, nil)},
		"GEOPOS":               {-2, firstKey, eachPosition(coordinates, NullArray{})},
		"GEORADIUS":            {-6, storingSearchKeys, geoSearch{mayStore: true}.run},
		"GEORADIUS_RO":         {-6, firstKey, geoSearch{}.run},
		"GEORADIUSBYMEMBER":    {-5, storingSearchKeys, geoSearch{byMember: true, mayStore: true}.run},
		"GEORADIUSBYMEMBER_RO": {-5, firstKey, geoSearch{byMember: true}.run},
		"GEOSEARCH":            {-7, firstKey, geoSearch{named: true}.run},
		"GEOSEARCHSTORE":       {-8, twoKeys, geoSearch{named: true, mayStore: true}.run},
	}
}

var units = map[string]object.Distance{"M": object.Meter, "KM": object.Kilometer, "MI": object.Mile, "FT": object.Foot}

func (c *call) unit() object.Distance {
	unit, known := units[c.keyword()]
	if !known {
		c.check(errorf("unsupported unit provided. please use m, km, ft, mi"))
	}
	return unit
}

// point takes a longitude and a latitude, and also returns their score.
func (c *call) point() (object.Point, float64) {
	p := object.Point{Longitude: c.float(object.ErrNotFloat), Latitude: c.float(object.ErrNotFloat)}
	score, err := p.Score()
	if err != nil {
		pair := strings.NewReplacer("+Inf", "inf", "Inf", "inf").Replace(fixed(p.Longitude, 6) + "," + fixed(p.Latitude, 6))
		c.check(reword(err, err, "invalid longitude,latitude pair "+pair))
	}
	return p, score
}

func fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }

func distanceText(d, unit object.Distance) string { return fixed(float64(d/unit), 4) }

func coordinates(p object.Point) reply {
	trimmed := func(x float64) string { return strings.TrimSuffix(strings.TrimRight(fixed(x, 17), "0"), ".") }
	return []reply{Double(trimmed(p.Longitude)), Double(trimmed(p.Latitude))}
}

func geoAdd(c *call) reply {
	key := c.next()
	var cond zset.Condition
	countChanged := false
	for flags := true; flags; {
		switch {
		case c.accept("NX"):
			cond |= zset.NX
		case c.accept("XX"):
			cond |= zset.XX
		case c.accept("CH"):
			countChanged = true
		default:
			flags = false
		}
	}
	c.require(len(c.args) > 0 && len(c.args)%3 == 0 && cond != zset.NX|zset.XX, errSyntax)
	var scores []float64
	var members []string
	for c.more() {
		_, score := c.point()
		scores, members = append(scores, score), append(members, c.next())
	}
	return update(c, key, func(z *object.ZSet) reply { return c.addAll(z, members, scores, cond, countChanged) })
}

func eachPosition(answer func(object.Point) reply, missing reply) func(*call) reply {
	return func(c *call) reply {
		return view(c, c.next(), func(z *object.ZSet) reply {
			return each(c.args, func(member string) reply {
				if p, found := z.Position(member); found {
					return answer(p)
				}
				return missing
			})
		})
	}
}

func geoDist(c *call) reply {
	key, from, to, unit := c.next(), c.next(), c.next(), object.Meter
	if c.require(len(c.args) <= 1, errSyntax); c.more() {
		unit = c.unit()
	}
	return view(c, key, func(z *object.ZSet) reply {
		p, hasFrom := z.Position(from)
		q, hasTo := z.Position(to)
		return optional(distanceText(p.Distance(q), unit), hasFrom && hasTo)
	})
}
