// Package geohash maps points on the Earth to the scores that Redis's GEO commands
// use, and shapes to the ranges of scores that can lie within them.
//
// Longitude and latitude are each cut into 2^26 steps, and their bits interleaved.
// All the points in one square of any coarser grid then share their top bits, and
// so form one range of a sorted set.
package geohash

import "math"

// The limits of the coordinates. Those of latitude make the Web Mercator map square.
const (
	MaxLongitude = 180
	MaxLatitude  = 85.05112878
)

const (
	axisBits    = 26
	earthRadius = 6372797.560856 // in meters, as Redis has it
	radian      = math.Pi / 180
)

// step returns the step of x on an axis from -limit to limit. As in Redis, limit
// itself lies one step past the last.
func step(x, limit float64) uint64 { return uint64((x + limit) / (2 * limit) * (1 << axisBits)) }

// middle undoes step. Its conversions keep a multiply from fusing with an add.
func middle(step uint64, limit float64) float64 {
	edge := func(step uint64) float64 { return -limit + float64(float64(step)/(1<<axisBits)*(2*limit)) }
	return min((edge(step)+edge(step+1))/2, limit)
}

// spread moves bit i of the low 32 to bit 2i.
func spread(x uint64) uint64 {
	x = (x | x<<16) & 0x0000ffff0000ffff
	x = (x | x<<8) & 0x00ff00ff00ff00ff
	x = (x | x<<4) & 0x0f0f0f0f0f0f0f0f
	x = (x | x<<2) & 0x3333333333333333
	return (x | x<<1) & 0x5555555555555555
}

// gather undoes spread, ignoring the odd bits.
func gather(x uint64) uint64 {
	x &= 0x5555555555555555
	x = (x | x>>1) & 0x3333333333333333
	x = (x | x>>2) & 0x0f0f0f0f0f0f0f0f
	x = (x | x>>4) & 0x00ff00ff00ff00ff
	x = (x | x>>8) & 0x0000ffff0000ffff
	return (x | x>>16) & 0xffffffff
}

func interleave(column, row uint64) uint64 { return spread(column)<<1 | spread(row) }

// Encode returns the score of a point within the limits.
func Encode(longitude, latitude float64) uint64 {
	return interleave(step(longitude, MaxLongitude), step(latitude, MaxLatitude))
}

// Decode returns the middle of the square that a score stands for, which is within
// the limits whatever the score.
func Decode(score uint64) (longitude, latitude float64) {
	return middle(gather(score>>1), MaxLongitude), middle(gather(score), MaxLatitude)
}

// Text returns the standard geohash of a point, whose latitudes reach to 90. Its
// 52 bits fill ten characters, and as in Redis the eleventh is always 0.
func Text(longitude, latitude float64) string {
	const alphabet = "0123456789bcdefghjkmnpqrstuvwxyz"
	bits, text := interleave(step(longitude, MaxLongitude), step(latitude, 90)), []byte("00000000000")
	for i := range 10 {
		text[i] = alphabet[bits>>(2*axisBits-5*(i+1))%32]
	}
	return string(text)
}

// Distance returns the meters between two points on a sphere, by the haversine formula.
func Distance(longitude1, latitude1, longitude2, latitude2 float64) float64 {
	phi1, phi2 := float64(latitude1*radian), float64(latitude2*radian)
	u := math.Sin((phi2 - phi1) / 2)
	v := math.Sin((float64(longitude2*radian) - float64(longitude1*radian)) / 2)
	haversine := float64(u*u) + float64(math.Cos(phi1)*math.Cos(phi2)*v*v)
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}
