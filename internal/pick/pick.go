// Package pick draws random indexes. A nil generator means math/rand/v2's own,
// which is safe for concurrent use.
package pick

import "math/rand/v2"

// One returns a uniform index below n, which must be positive.
func One(r *rand.Rand, n int) int {
	if r == nil {
		return rand.IntN(n)
	}
	return r.IntN(n)
}

// Shuffle passes the indexes below n to more, in uniformly random order, until more
// returns false. Time and memory are proportional to the number of indexes passed, not to
// n. It is a Fisher-Yates shuffle that records only the positions that it has swapped.
func Shuffle(r *rand.Rand, n int, more func(int) bool) {
	moved := map[int]int{}
	at := func(i int) int {
		if v, ok := moved[i]; ok {
			return v
		}
		return i
	}
	for i := range n {
		j := i + One(r, n-i)
		if !more(at(j)) {
			return
		}
		moved[j] = at(i)
	}
}

// Distinct returns min(count, n) different indexes below n, in random order.
func Distinct(r *rand.Rand, n, count int) []int {
	if count <= 0 {
		return nil
	}
	chosen := make([]int, 0, min(count, n))
	Shuffle(r, n, func(i int) bool {
		chosen = append(chosen, i)
		return len(chosen) < count
	})
	return chosen
}
