// Package pick draws random indexes. A nil generator means math/rand/v2's own,
// which is safe for concurrent use.
package pick

import (
	"iter"
	"math/rand/v2"
)

// One returns a uniform index below n, which must be positive.
func One(r *rand.Rand, n int) int {
	if r == nil {
		return rand.IntN(n)
	}
	return r.IntN(n)
}

// Shuffled yields the indexes below n in uniformly random order. Time and
// memory follow the number taken, not n: it is a Fisher-Yates shuffle that
// records only the places it has disturbed.
func Shuffled(r *rand.Rand, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		moved := map[int]int{}
		at := func(i int) int {
			if v, ok := moved[i]; ok {
				return v
			}
			return i
		}
		for i := range n {
			j := i + One(r, n-i)
			if !yield(at(j)) {
				return
			}
			moved[j] = at(i)
		}
	}
}

// Distinct returns min(count, n) different indexes below n, in random order.
func Distinct(r *rand.Rand, n, count int) []int {
	if count <= 0 {
		return nil
	}
	chosen := make([]int, 0, min(count, n))
	for i := range Shuffled(r, n) {
		if chosen = append(chosen, i); len(chosen) == count {
			break
		}
	}
	return chosen
}
