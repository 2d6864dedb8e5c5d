package object

import (
	"math"
	"strconv"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/number"
)

// addInt returns the integer in text plus delta.
func addInt(text string, delta int64) (int64, error) {
	n, ok := number.ParseInt(text)
	if !ok {
		return 0, ErrNotInteger
	}
	return checked.Add(n, delta)
}

// addDecimal returns the sum of two numbers in text, as Redis stores it.
func addDecimal(text, delta string) (string, error) {
	x, validX := number.ParseExtended(text)
	y, validY := number.ParseExtended(delta)
	if !validX || !validY {
		return "", ErrNotFloat
	}
	sum, finite := number.AddExtended(x, y)
	if !finite {
		return "", ErrNotFinite
	}
	return sum, nil
}

// viaDecimal calls incrBy with the shortest decimal text that parses back to delta, which
// is what a Redis client would send.
func viaDecimal(delta float64, incrBy func(delta string) (string, error)) (float64, error) {
	if math.IsNaN(delta) {
		return 0, ErrNotFinite
	}
	text, err := incrBy(strconv.FormatFloat(delta, 'g', -1, 64))
	sum, _ := strconv.ParseFloat(text, 64) // past the range of a float64, an infinity
	return sum, err
}
