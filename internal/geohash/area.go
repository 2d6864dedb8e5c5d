package geohash

import (
	"cmp"
	"math"
	"slices"
)

// An Area is a circle or a box around a point. Lengths are in meters.
type Area struct {
	Longitude, Latitude float64
	Box                 bool
	Radius              float64
	Width, Height       float64
}

// Locate returns the distance of a point from the centre, and whether it is inside.
// As in Redis, a box's width is measured at the point's own latitude.
func (a *Area) Locate(longitude, latitude float64) (distance float64, inside bool) {
	if math.Abs(latitude-a.Latitude) > a.latitudeReach() {
		return 0, false // without any trigonometry
	}
	if a.Box && (Distance(longitude, latitude, longitude, a.Latitude) > a.Height/2 ||
		Distance(longitude, latitude, a.Longitude, latitude) > a.Width/2) {
		return 0, false
	}
	distance = Distance(a.Longitude, a.Latitude, longitude, latitude)
	return distance, a.Box || distance <= a.Radius
}

// margin, in degrees, is larger than any rounding error and far smaller than a step.
const margin = 1e-8

// latitudeReach returns how many degrees north and south a point inside can lie.
func (a *Area) latitudeReach() float64 {
	if a.Box {
		return a.Height/2/earthRadius/radian + margin
	}
	return a.Radius/earthRadius/radian + margin
}

// longitudeReach returns how many degrees east and west a point inside can lie. Near a
// pole, that can be every longitude.
func (a *Area) longitudeReach() float64 {
	angle, latitude, scale := a.Radius/earthRadius, a.Latitude, 1.0
	if a.Box {
		angle, latitude, scale = a.Width/4/earthRadius, min(math.Abs(a.Latitude)+a.latitudeReach(), MaxLatitude), 2
	}
	if sine := math.Sin(angle) / math.Cos(latitude*radian); angle < math.Pi/2 && sine < 0.9999 {
		return scale*math.Asin(sine)/radian + margin
	}
	return MaxLongitude
}

// A Range is the scores from Start up to but not including End.
type Range struct{ Start, End uint64 }

// Ranges returns, in order, ranges that hold every score inside the area. It picks the
// finest grid in which the area spans about four squares, and returns the ranges of the
// squares that the area touches.
func (a *Area) Ranges() []Range {
	across, up := a.longitudeReach(), a.latitudeReach()
	south, north := step(max(a.Latitude-up, -MaxLatitude), MaxLatitude), step(min(a.Latitude+up, MaxLatitude), MaxLatitude)
	shift := 1 // a square is 2^shift steps wide
	for float64(int64(3)<<shift) < max(float64(north-south), across/MaxLongitude*(1<<axisBits)) {
		shift++
	}

	var ranges []Range
	for _, turn := range [...]float64{-360, 0, 360} { // for the parts across the antimeridian
		west, east := max(a.Longitude+turn-across, -MaxLongitude), min(a.Longitude+turn+across, MaxLongitude)
		if west > east {
			continue
		}
		for column := step(west, MaxLongitude) >> shift; column <= step(east, MaxLongitude)>>shift; column++ {
			for row := south >> shift; row <= north>>shift; row++ {
				square := interleave(column, row)
				ranges = append(ranges, Range{square << (2 * shift), (square + 1) << (2 * shift)})
			}
		}
	}
	return joined(ranges)
}

// joined sorts ranges and joins those that touch or repeat.
func joined(ranges []Range) []Range {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Start, b.Start) })
	result := ranges[:0]
	for _, r := range ranges {
		if last := len(result) - 1; last >= 0 && r.Start <= result[last].End {
			result[last].End = r.End
		} else {
			result = append(result, r)
		}
	}
	return result
}
