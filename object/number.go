package object

import (
	"math"
	"strconv"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/score"
)

// addInt returns the integer in text plus delta.
func addInt(text string, delta int64) (int64, error) {
	n, ok := number.ParseInt(text)
	if !ok {
		return 0, ErrNotInteger
	}
	return score.Add(n, delta)
}

// addFloat returns the number in text plus delta, as Redis stores it and as the
// nearest float64. Delta counts as the shortest decimal that names it, which is
// what a client would have sent.
func addFloat(text string, delta float64) (stored string, sum float64, err error) {
	x, ok := number.ParseExtended(text)
	if !ok {
		return "", 0, ErrNotFloat
	}
	if math.IsNaN(delta) {
		return "", 0, ErrNotFinite
	}
	y, _ := number.ParseExtended(strconv.FormatFloat(delta, 'g', -1, 64))
	if stored, ok = number.AddExtended(x, y); !ok {
		return "", 0, ErrNotFinite
	}
	sum, _ = strconv.ParseFloat(stored, 64) // past the range of a float64, an infinity
	return stored, sum, nil
}
