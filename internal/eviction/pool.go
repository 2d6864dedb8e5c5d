package eviction

// PoolSize is the most candidates that a Pool holds.
const PoolSize = 16

// A Pool keeps the best eviction candidates from past samples. With a pool, sampling five
// entries for each eviction is nearly as good as examining every entry. A T identifies an
// entry, which may have been used or removed by the time that it is taken.
type Pool[T comparable] struct {
	len   int
	names [PoolSize]T
	ranks [PoolSize]int64 // in descending order, so the next to evict is last
}

// Wants reports whether Offer would take a candidate of that rank.
func (p *Pool[T]) Wants(rank int64) bool { return p.len < PoolSize || rank < p.ranks[0] }

// Offer adds a candidate, unless the pool is full of better ones.
func (p *Pool[T]) Offer(name T, rank int64) {
	if p.len == PoolSize && rank >= p.ranks[0] {
		return
	}
	// Find the slot to reuse: the candidate's old one, a free one at the end, or that of
	// the worst candidate.
	i := 0
	for i < p.len && p.names[i] != name {
		i++
	}
	if i == PoolSize {
		i = 0
	}
	p.len = max(p.len, i+1)

	for ; i > 0 && p.ranks[i-1] <= rank; i-- {
		p.ranks[i], p.names[i] = p.ranks[i-1], p.names[i-1]
	}
	for ; i+1 < p.len && p.ranks[i+1] > rank; i++ {
		p.ranks[i], p.names[i] = p.ranks[i+1], p.names[i+1]
	}
	p.ranks[i], p.names[i] = rank, name
}

// Take removes the candidate with the lowest rank, if there is one.
func (p *Pool[T]) Take() (name T, rank int64, ok bool) {
	if p.len == 0 {
		return name, 0, false
	}
	p.len--
	name, p.names[p.len] = p.names[p.len], name
	return name, p.ranks[p.len], true
}
