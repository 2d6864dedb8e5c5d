package zset

import "github.com/redisds/redisds/internal/score"

// An Aggregate says how the scores that a member has in several sets combine.
type Aggregate uint8

// The aggregates of ZUNION and ZINTER.
const (
	Sum Aggregate = score.Sum
	Min Aggregate = score.Min
	Max Aggregate = score.Max
)

// CombineOptions configure a union or an intersection. The zero value adds the scores as
// they are. As in Redis, 0 × ∞ and ∞ - ∞ give 0.
type CombineOptions[S Score] struct {
	// Weights multiply the scores of each set, the receiver first. Give one for
	// every set, or none.
	Weights   []S
	Aggregate Aggregate
}

// Union returns a new set of the members of z or any of the others, like ZUNION,
// in O(N log N) for N members in all. It fails with [ErrOptions], [ErrNaN] for
// a weight, or [ErrOverflow].
func (z *Set[M, S]) Union(options CombineOptions[S], others ...*Set[M, S]) (*Set[M, S], error) {
	return z.combined(score.Union(z.sources(others), options.Weights, uint8(options.Aggregate)))
}

// Intersection returns a new set of the members of z and all of the others, like ZINTER.
// It iterates over only the smallest set, and returns the same errors as [Set.Union].
func (z *Set[M, S]) Intersection(options CombineOptions[S], others ...*Set[M, S]) (*Set[M, S], error) {
	return z.combined(score.Intersection(z.sources(others), options.Weights, uint8(options.Aggregate)))
}

// Difference returns a new set of the members of z that none of the others has,
// with their scores, like ZDIFF.
func (z *Set[M, S]) Difference(others ...*Set[M, S]) *Set[M, S] {
	rest, _ := z.combined(score.Difference(z.sources(others)), nil) // z has accepted them all
	return rest
}

func (z *Set[M, S]) sources(others []*Set[M, S]) []score.Source[M, S] {
	z.mustBeMade()
	sources := []score.Source[M, S]{z}
	for _, other := range others {
		sources = append(sources, other)
	}
	return sources
}

func (z *Set[M, S]) combined(elements []score.Element[M, S], err error) (*Set[M, S], error) {
	if err != nil {
		return nil, err
	}
	score.Sort(elements, z.compare)
	result := newSet[M, S](z.compare, z.order.tree != nil)
	result.scores.Grow(len(elements))
	for _, e := range elements {
		if _, err := result.Add(e.Member, e.Score); err != nil {
			return nil, err
		}
	}
	return result, nil
}
