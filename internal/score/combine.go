package score

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/redisds/redisds/internal/checked"
)

// The ways in which the scores of one member combine.
const (
	Sum = iota
	Min
	Max
)

// A Source is an operand of a union, intersection or difference.
type Source[M comparable, S checked.Number] interface {
	Len() int
	All() iter.Seq2[M, S]
	Score(M) (S, bool)
	Scores([]M) iter.Seq2[int, S]
}

// An Element is a member with its score.
type Element[M comparable, S checked.Number] struct {
	Member M
	Score  S
}

// Sort puts elements in the order of a sorted set.
func Sort[M comparable, S checked.Number](elements []Element[M, S], compare func(a, b M) int) {
	slices.SortFunc(elements, func(a, b Element[M, S]) int {
		if a.Score != b.Score {
			return cmp.Compare(a.Score, b.Score)
		}
		return compare(a.Member, b.Member)
	})
}

type weighted[M comparable, S checked.Number] struct {
	Source[M, S]
	weight S
}

// weigh pairs sources with weights, smallest source first. Redis combines in
// that order, and the rounding of a sum depends on it.
func weigh[M comparable, S checked.Number](sources []Source[M, S], weights []S, aggregate uint8) ([]weighted[M, S], error) {
	switch {
	case aggregate > Max:
		return nil, fmt.Errorf("%w: unknown aggregate %d", ErrOptions, aggregate)
	case len(weights) != 0 && len(weights) != len(sources):
		return nil, fmt.Errorf("%w: %d weights for %d sets", ErrOptions, len(weights), len(sources))
	case slices.ContainsFunc(weights, checked.IsNaN):
		return nil, checked.ErrNaN
	}
	pairs := make([]weighted[M, S], len(sources))
	for i, source := range sources {
		pairs[i] = weighted[M, S]{source, 1}
		if len(weights) != 0 {
			pairs[i].weight = weights[i]
		}
	}
	slices.SortStableFunc(pairs, func(a, b weighted[M, S]) int { return a.Len() - b.Len() })
	return pairs, nil
}

// zeroIfNaN is how a combination treats 0 × ∞ and ∞ - ∞.
func zeroIfNaN[S checked.Number](s S) S {
	if checked.IsNaN(s) {
		return 0
	}
	return s
}

func combine[S checked.Number](aggregate uint8, total, s S) (S, error) {
	switch {
	case aggregate == Sum && checked.IsNaN(total+s):
		return 0, nil
	case aggregate == Sum:
		return checked.Add(total, s)
	case aggregate == Min && s < total, aggregate == Max && s > total:
		return s, nil
	}
	return total, nil
}

// Union returns the members of any source, in no order.
func Union[M comparable, S checked.Number](sources []Source[M, S], weights []S, aggregate uint8) ([]Element[M, S], error) {
	pairs, err := weigh(sources, weights, aggregate)
	if err != nil {
		return nil, err
	}
	var union []Element[M, S]
	index := map[M]int{}
	for _, source := range pairs {
		for member, s := range source.All() {
			if s, err = checked.Multiply(s, source.weight); err != nil {
				return nil, err
			}
			i, seen := index[member]
			if !seen {
				index[member] = len(union)
				union = append(union, Element[M, S]{member, zeroIfNaN(s)})
			} else if union[i].Score, err = combine(aggregate, union[i].Score, zeroIfNaN(s)); err != nil {
				return nil, err
			}
		}
	}
	return union, nil
}

// Difference returns the members of the first source that no other has.
func Difference[M comparable, S checked.Number](sources []Source[M, S]) []Element[M, S] {
	if len(sources) == 0 {
		return nil
	}
	// For each source, choose the cheaper of reading all of it and looking up every
	// member in it.
	first, excluded := sources[0], map[M]bool{}
	var large []Source[M, S]
	for _, source := range sources[1:] {
		if source.Len() >= first.Len() {
			large = append(large, source)
			continue
		}
		for member := range source.All() {
			excluded[member] = true
		}
	}
	var rest []Element[M, S]
	for member, s := range first.All() {
		found := excluded[member]
		for i := 0; !found && i < len(large); i++ {
			_, found = large[i].Score(member)
		}
		if !found {
			rest = append(rest, Element[M, S]{member, s})
		}
	}
	return rest
}
