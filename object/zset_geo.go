package object

import (
	"errors"
	"fmt"
	"math"

	"github.com/redisds/redisds/internal/geohash"
)

// ErrCoordinates means that a [Point] has a longitude or latitude that is out of range.
var ErrCoordinates = errors.New("object: invalid longitude and latitude")

// A Point is a position on the Earth, in degrees. Longitude runs from -180 to 180 and
// latitude from -85.05112878 to 85.05112878.
//
// A sorted set holds a point as a score, which is accurate to within 0.6 m.
type Point struct{ Longitude, Latitude float64 }

// A Distance is a length in meters. Divide by a unit to convert: d / Mile.
type Distance float64

// The units, as Redis has them.
const (
	Meter     Distance = 1
	Kilometer Distance = 1000
	Mile      Distance = 1609.34
	Foot      Distance = 0.3048
)

// Score returns the 52-bit geohash that stands for p in a sorted set, or
// [ErrCoordinates]. To use ZADD's conditions, pass it to [ZSet.AddIf].
func (p Point) Score() (float64, error) {
	if math.Abs(p.Longitude) <= geohash.MaxLongitude && math.Abs(p.Latitude) <= geohash.MaxLatitude {
		return float64(geohash.Encode(p.Longitude, p.Latitude)), nil
	}
	return 0, fmt.Errorf("%w: %v, %v", ErrCoordinates, p.Longitude, p.Latitude)
}

// pointOf takes any score, since a sorted set need not have come from points.
func pointOf(score float64) Point {
	longitude, latitude := geohash.Decode(uint64(min(max(score, 0), math.MaxInt64)))
	return Point{longitude, latitude}
}

// Geohash returns the standard 11-character hash of p, like GEOHASH.
func (p Point) Geohash() string { return geohash.Text(p.Longitude, p.Latitude) }

// Distance returns how far q is from p, like GEODIST. It treats the Earth as a sphere, so
// the result can be wrong by 0.5 %.
func (p Point) Distance(q Point) Distance {
	return Distance(geohash.Distance(p.Longitude, p.Latitude, q.Longitude, q.Latitude))
}

// AddPoint puts member at p and reports whether it is new, like GEOADD. It costs
// what Add does, and fails with [ErrCoordinates].
func (z *ZSet) AddPoint(member string, p Point) (added bool, err error) {
	score, err := p.Score()
	if err != nil {
		return false, err
	}
	return z.Add(member, score)
}

// Position returns where member is, if it is present, like GEOPOS.
func (z *ZSet) Position(member string) (Point, bool) {
	if score, found := z.Score(member); found {
		return pointOf(score), true
	}
	return Point{}, false
}
