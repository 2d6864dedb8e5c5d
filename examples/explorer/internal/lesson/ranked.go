package lesson

import (
	"fmt"
	"strconv"
)

const (
	maxScore  = 999
	maxRanked = 80
)

// rankedScript ends with the same search in the skiplist and in the tree, which by then has
// too many elements for one leaf.
func rankedScript() []string {
	return []string{"fill 10 90 10", "add 45", "rank 80", "remove 45", "fill 100 320 10", "add 330", "rank 280"}
}

// A ranked is what a skiplist and a tree have in common. To keep their figures small, an
// element's member is the same number as its score.
type ranked interface {
	Insert(member, score int) error
	Delete(member, score int) bool
	Rank(member, score int) (int, bool)
}

// A ranker offers the operations of a ranked.
type ranker struct {
	index ranked
	last  search
}

// A search is the outcome of the operation rank.
type search struct {
	ran, found bool
	score      int
}

func (r *ranker) operations() []Operation {
	with := func(do func(score int) error) func([]string) error {
		return each(func(arg string) error {
			score, err := number("SCORE", arg, 0, maxScore)
			if err != nil {
				return err
			}
			return do(score)
		})
	}
	return []Operation{
		{"add SCORE...", "adds elements", with(r.add)},
		{"fill FIRST LAST STEP", "adds FIRST, FIRST + STEP and so on, up to LAST", r.fill},
		{"remove SCORE...", "removes elements", with(func(score int) error { r.index.Delete(score, score); return nil })},
		{"rank SCORE", "counts the elements before one", with(func(score int) error {
			_, found := r.index.Rank(score, score)
			r.last = search{ran: true, found: found, score: score}
			return nil
		})},
	}
}

func (r *ranker) add(score int) error {
	if _, found := r.index.Rank(score, score); found {
		return nil
	}
	return r.index.Insert(score, score)
}

func (r *ranker) fill(args []string) error {
	first, err := number("FIRST", args[0], 0, maxScore)
	if err != nil {
		return err
	}
	last, err := number("LAST", args[1], first, maxScore)
	if err != nil {
		return err
	}
	step, err := number("STEP", args[2], 1, maxScore)
	for score := first; err == nil && score <= last; score += step {
		err = r.add(score)
	}
	return err
}

func (r *ranker) searchBy(last call) search {
	if last.verb != "rank" {
		return search{}
	}
	return r.last
}

// outcome ends a sentence that has named the terms of the rank.
func (s search) outcome(terms []int) string {
	if s.found {
		return "its rank, " + sum(terms)
	}
	return fmt.Sprintf("%s, the rank that %d would have if it were present", sum(terms), s.score)
}

// nameScores names a few elements, or counts many.
func nameScores(scores []int) string {
	if len(scores) > 3 {
		return count(len(scores), "element")
	}
	return list(mapped(scores, strconv.Itoa))
}

func explainNoEdit(last call) string {
	if last.verb == "remove" {
		return "The search found no such element, so nothing changed"
	}
	return "The search found each element already present, so nothing changed"
}
