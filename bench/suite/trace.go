package suite

import (
	"math"
	"math/rand/v2"
	"slices"
)

// zipf draws the numbers below n, with i in proportion to 1/(i+1)^0.99. The
// standard library's generator needs an exponent above 1.
type zipf struct {
	cumulative []float64
	random     *rand.Rand
}

func newZipf(n int) zipf {
	sum := 0.0
	return zipf{makeKeys(1, n, func(i int) float64 { sum += math.Pow(float64(i), -0.99); return sum }), seeded()}
}

func (z zipf) next() int {
	i, _ := slices.BinarySearch(z.cumulative, z.random.Float64()*z.cumulative[len(z.cumulative)-1])
	return i
}

// A trace gives the key number of each of length requests over n popular keys.
type trace func(n, length int) []int

func zipfTrace(n, length int) []int {
	z := newZipf(n)
	return makeKeys(0, length, func(int) int { return z.next() })
}

// scanTrace breaks into zipfTrace with scans of n/10 keys that never come again,
// which make up a third of the requests.
func scanTrace(n, length int) []int {
	requests := zipfTrace(n, length)
	for i := range requests {
		if i/(n/10)%3 == 2 {
			requests[i] = n + i
		}
	}
	return requests
}

// shiftingTrace is zipfTrace with other keys popular after each eighth.
func shiftingTrace(n, length int) []int {
	requests := zipfTrace(n, length)
	for i := range requests {
		requests[i] += i / (length / 8) * n
	}
	return requests
}
