package object

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/redisds/redisds/internal/geohash"
	"github.com/redisds/redisds/zset"
)

// A Shape is a [Circle] or a [Box]. The zero Shape is a circle of radius 0.
type Shape struct{ area geohash.Area }

// Circle returns the shape of all points within radius of its centre.
func Circle(radius Distance) Shape { return Shape{geohash.Area{Radius: float64(radius)}} }

// Box returns the shape of all points within half of width east or west of its
// centre, and half of height north or south.
func Box(width, height Distance) Shape {
	return Shape{geohash.Area{Box: true, Width: float64(width), Height: float64(height)}}
}

// A SearchOrder says how the results of a search are sorted.
type SearchOrder uint8

// The orders.
const (
	NearestFirst SearchOrder = iota
	FarthestFirst
	Unsorted
)

// SearchOptions are the options of GEOSEARCH. The zero value gives every match,
// nearest first.
type SearchOptions struct {
	Order SearchOrder
	Count int  // if positive, return only the first Count results in Order
	Any   bool // stop at the first Count matches found, and sort only those
}

// A Place is one result of a search.
type Place struct {
	Member   string
	Point    Point
	Distance Distance // from the centre
	Score    float64
}

// Search returns the members within a shape around centre, like GEOSEARCH; to search from
// a member, pass its Position. It reads only the geohash cells that the shape touches, so
// it takes O(log n), plus the number of members in those cells, plus the time to sort the
// results. It fails with [ErrCoordinates], or [ErrOptions] for a negative length.
func (z *ZSet) Search(centre Point, shape Shape, options SearchOptions) ([]Place, error) {
	area := shape.area
	if _, err := centre.Score(); err != nil {
		return nil, err
	}
	if sized := area.Radius >= 0 && area.Width >= 0 && area.Height >= 0; !sized || options.Order > Unsorted {
		return nil, fmt.Errorf("%w: a negative length or an unknown order", ErrOptions)
	}
	area.Longitude, area.Latitude = centre.Longitude, centre.Latitude
	enough := -1
	if options.Count > 0 && (options.Any || options.Order == Unsorted) {
		enough = options.Count
	}
	var matches []Place
	for match := range z.within(&area) {
		if matches = append(matches, match); len(matches) == enough {
			break
		}
		if options.Count > 0 && len(matches)/2 > options.Count { // so that a small Count takes little memory
			matches = options.best(matches)
		}
	}
	return options.best(matches), nil
}

// best sorts matches, and cuts them to Count.
func (o SearchOptions) best(matches []Place) []Place {
	if o.Order != Unsorted {
		slices.SortFunc(matches, func(a, b Place) int {
			if a.Distance == b.Distance {
				return cmp.Or(cmp.Compare(a.Score, b.Score), cmp.Compare(a.Member, b.Member))
			}
			if a.Distance < b.Distance == (o.Order == NearestFirst) {
				return -1
			}
			return +1
		})
	}
	if o.Count > 0 && o.Count < len(matches) {
		return matches[:o.Count]
	}
	return matches
}

// within yields the members in area.
func (z *ZSet) within(area *geohash.Area) iter.Seq[Place] {
	return func(yield func(Place) bool) {
		for _, r := range area.Ranges() {
			for member, score := range z.Range(z.ByScore(zset.Inclusive(float64(r.Start)), zset.Exclusive(float64(r.End)))) {
				p := pointOf(score)
				if distance, inside := area.Locate(p.Longitude, p.Latitude); inside && !yield(Place{member, p, Distance(distance), score}) {
					return
				}
			}
		}
	}
}
