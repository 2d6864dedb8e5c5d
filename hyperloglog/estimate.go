package hyperloglog

import "math"

// A histogram counts the registers of each rank.
type histogram [1 << registerBits]int32

func (s *Sketch) histogram() (h histogram) {
	if s.Dense() {
		h.addDense(s.buf[headerSize:])
		return h
	}
	for rank, length := range runs(s.Bytes()[headerSize:]) {
		h[rank] += int32(length)
	}
	return h
}

// addDense adds the registers of dense to h. It keeps a separate histogram for each of
// the four registers of a group. Neighbours often have the same rank, so with one
// histogram each increment would have to wait for the previous one.
func (h *histogram) addDense(dense []byte) {
	var tallies [4]histogram
	for g := range registerCount / 4 {
		bits := group(dense, g)
		tallies[0][inGroup(bits, 0)]++
		tallies[1][inGroup(bits, 1)]++
		tallies[2][inGroup(bits, 2)]++
		tallies[3][inGroup(bits, 3)]++
	}
	for rank := range h {
		h[rank] += tallies[0][rank] + tallies[1][rank] + tallies[2][rank] + tallies[3][rank]
	}
}

// estimate is Ertl's estimator: the harmonic mean of 2^rank over the registers,
// corrected for those that are still empty and those that are full.
//
// The conversions to float64 in this file keep the compiler from fusing a multiply
// with an add, which would round differently from one processor to another.
func (h *histogram) estimate() uint64 {
	const m, alpha = registerCount, 1 / (2 * math.Ln2)
	sum := float64(m * tau(float64(m-h[maxRank])/m))
	for rank := maxRank - 1; rank > 0; rank-- {
		sum = (sum + float64(h[rank])) / 2
	}
	sum += float64(m * sigma(float64(h[0])/m))
	if count := math.Round(alpha * m * m / sum); count < math.MaxInt64 {
		return uint64(count)
	}
	return math.MaxInt64
}

// sigma is x + Σ x^(2^k) × 2^(k-1), for k from 1 on.
func sigma(x float64) float64 {
	if x == 1 {
		return math.Inf(1)
	}
	sum := x
	for weight, before := 1.0, math.NaN(); sum != before; weight *= 2 {
		x *= x
		before, sum = sum, sum+float64(x*weight)
	}
	return sum
}

// tau is (1 - x - Σ (1 - x^(2^-k))² × 2^-k) / 3, for k from 1 on.
func tau(x float64) float64 {
	if x == 0 || x == 1 {
		return 0
	}
	sum := 1 - x
	for weight, before := 0.5, math.NaN(); sum != before; weight /= 2 {
		x = math.Sqrt(x)
		before, sum = sum, sum-float64((1-x)*(1-x)*weight)
	}
	return sum / 3
}
