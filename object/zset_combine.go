package object

import (
	"iter"
	"slices"
	"strings"

	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/zset"
)

// A Source is an operand for combining sorted sets: a *ZSet, or a *Set, whose
// members all score 1.
type Source interface {
	Object
	scores() score.Source[string, float64]
}

func (z *ZSet) scores() score.Source[string, float64] { return z }

func (s *Set) scores() score.Source[string, float64] { return unitScores{s} }

type unitScores struct{ *Set }

func (u unitScores) Score(member string) (float64, bool) { return 1, u.Contains(member) }

func (u unitScores) Scores(members []string) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		u.ContainsMany(members)(func(i int) bool { return yield(i, 1) })
	}
}

func (u unitScores) All() iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		u.Set.All()(func(member string) bool { return yield(member, 1) })
	}
}

// StoreUnion replaces the contents of z with the union of the sources, like ZUNIONSTORE.
// The sources are read first, so z may be one of them. The encoding is chosen again for
// the new contents. It fails with [ErrOptions], or [ErrNaN] for a weight.
func (z *ZSet) StoreUnion(options zset.CombineOptions[float64], sources ...Source) error {
	return z.store(score.Union(scoresOf(sources), options.Weights, uint8(options.Aggregate)))
}

// StoreIntersection is like [ZSet.StoreUnion], but stores the members that every source
// has, like ZINTERSTORE.
func (z *ZSet) StoreIntersection(options zset.CombineOptions[float64], sources ...Source) error {
	return z.store(score.Intersection(scoresOf(sources), options.Weights, uint8(options.Aggregate)))
}

// StoreDifference is like [ZSet.StoreUnion], but stores the members of the first source
// that no other source has, like ZDIFFSTORE.
func (z *ZSet) StoreDifference(sources ...Source) {
	must(z.store(score.Difference(scoresOf(sources)), nil))
}

// IntersectionLen returns the number of members that every source has, like SINTERCARD
// and ZINTERCARD. It iterates over only the smallest source. If limit is positive, it
// stops counting there.
func IntersectionLen(limit int, sources ...Source) (count int) {
	if len(sources) == 0 {
		return 0
	}
	sorted := scoresOf(sources)
	slices.SortFunc(sorted, func(a, b score.Source[string, float64]) int { return a.Len() - b.Len() })
	for member := range sorted[0].All() {
		lacks := func(source score.Source[string, float64]) bool { _, found := source.Score(member); return !found }
		if slices.ContainsFunc(sorted[1:], lacks) {
			continue
		}
		if count++; count == limit {
			break
		}
	}
	return count
}

func scoresOf(sources []Source) []score.Source[string, float64] {
	scores := make([]score.Source[string, float64], len(sources))
	for i, source := range sources {
		scores[i] = source.scores()
	}
	return scores
}

func (z *ZSet) store(elements []element, err error) error {
	if err != nil {
		return err
	}
	sortElements(elements)
	z.Clear()
	for _, e := range elements {
		z.insert(e.Member, e.Score)
	}
	return nil
}

func sortElements(elements []element) { score.Sort(elements, strings.Compare) }
