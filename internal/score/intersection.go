package score

import "github.com/redisds/redisds/internal/checked"

// Intersection returns the members of every source, in no order.
func Intersection[M comparable, S checked.Number](sources []Source[M, S], weights []S, aggregate uint8) ([]Element[M, S], error) {
	pairs, err := weigh(sources, weights, aggregate)
	if err != nil || len(pairs) == 0 {
		return nil, err
	}
	in := intersection[M, S]{pairs: pairs, aggregate: aggregate}
	for member, s := range pairs[0].All() {
		if in.add(member, s); len(in.members) == batchLen {
			if err := in.sift(); err != nil {
				return nil, err
			}
		}
	}
	if err := in.sift(); err != nil {
		return nil, err
	}
	return in.common, nil
}

// batchLen is how many members are looked up together.
const batchLen = 64

// An intersection takes the members of its first source a batch at a time.
type intersection[M comparable, S checked.Number] struct {
	pairs     []weighted[M, S]
	aggregate uint8
	common    []Element[M, S]

	members []M
	scores  []S // a row for each member, with a column for each source
}

func (in *intersection[M, S]) add(member M, first S) {
	in.members = append(in.members, member)
	in.scores = append(append(in.scores, first), make([]S, len(in.pairs)-1)...)
}

func (in *intersection[M, S]) row(i int) []S { return in.scores[i*len(in.pairs):][:len(in.pairs)] }

// sift moves the members of the batch that every source has to the result, and empties
// the batch.
func (in *intersection[M, S]) sift() error {
	for column := 1; column < len(in.pairs) && len(in.members) > 0; column++ {
		kept := 0
		for i, s := range in.pairs[column].Scores(in.members) {
			in.members[kept] = in.members[i]
			copy(in.row(kept), in.row(i)[:column])
			in.row(kept)[column] = s
			kept++
		}
		in.members = in.members[:kept]
	}
	for i, member := range in.members {
		total, err := combineAll(in.aggregate, in.pairs, in.row(i))
		if err != nil {
			return err
		}
		in.common = append(in.common, Element[M, S]{member, total})
	}
	in.members, in.scores = in.members[:0], in.scores[:0]
	return nil
}

// combineAll combines the weighted scores of one member. As in ZINTER, a NaN product
// becomes zero only for the first source.
func combineAll[M comparable, S checked.Number](aggregate uint8, pairs []weighted[M, S], scores []S) (total S, err error) {
	for i, s := range scores {
		if s, err = checked.Multiply(s, pairs[i].weight); err != nil {
			return 0, err
		}
		if i == 0 {
			total = zeroIfNaN(s)
		} else if total, err = combine(aggregate, total, s); err != nil {
			return 0, err
		}
	}
	return total, nil
}
