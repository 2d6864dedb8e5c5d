package store

import "slices"

const poolSize = 16

// A pool keeps the best candidates for eviction that past samples turned up, so
// that five new ones a time come close to looking at every entry.
type pool[K comparable, V any] struct {
	candidates [poolSize]candidate[K, V] // the next to go is last
	len        int
}

type candidate[K comparable, V any] struct {
	entry *Entry[K, V]
	shard *shard[K, V]
	rank  int64 // when it was sampled; the lowest goes first
}

func (p *pool[K, V]) offer(c candidate[K, V]) {
	held := p.candidates[:p.len]
	if p.len == poolSize && c.rank >= held[0].rank {
		return
	}
	if i := slices.IndexFunc(held, func(other candidate[K, V]) bool { return other.entry == c.entry }); i >= 0 {
		held = slices.Delete(held, i, i+1)
	} else if p.len == poolSize {
		held = slices.Delete(held, 0, 1)
	}
	i := 0
	for i < len(held) && held[i].rank > c.rank {
		i++
	}
	p.len = len(slices.Insert(held, i, c))
}

func (p *pool[K, V]) take() candidate[K, V] {
	p.len--
	return p.candidates[p.len]
}
