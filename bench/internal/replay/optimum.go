package replay

import "github.com/tidwall/btree"

// optimalHits follows Belady's rule, which needs the future: evict the key that will be
// wanted last. Like the others, it must take in each key that it misses.
func optimalHits(requests []int, size int) (hits int) {
	next, later := make([]int, len(requests)), map[int]int{}
	for i := len(requests) - 1; i >= 0; i-- {
		if next[i] = later[requests[i]]; next[i] == 0 {
			next[i] = len(requests) + i // never, at a time of its own
		}
		later[requests[i]] = i
	}
	var wanted btree.Set[int] // when each key in the cache is next requested
	for i := range requests {
		if wanted.Contains(i) {
			wanted.Delete(i)
			hits++
		} else if wanted.Len() == size {
			wanted.PopMax()
		}
		wanted.Insert(next[i])
	}
	return hits
}
