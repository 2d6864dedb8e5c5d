package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/skiplist"
)

// towerSeed fixes the heights of the towers, so that an address always shows the same list.
const towerSeed = 25

// headScore stands for the head, which has no score.
const headScore = -1

func skiplistLesson() Lesson {
	return Lesson{
		Name:    "skiplist",
		Summary: "Towers of random height, whose spans add up to a rank.",
		Intro: "A skiplist is a sorted linked list in which each element has a tower of links, and a tower reaches each further level one time in four. " +
			"The number in a link is its span: how many places ahead it leads. Only the scores of the elements are shown here.",
		Twin:   "btree",
		Script: rankedScript(),
		player: maker[skiplistState](func() structure[skiplistState] {
			elements := skiplist.New[int, int]()
			elements.Seed(towerSeed)
			return &skiplistStructure{ranker{index: elements}, elements}
		}),
	}
}

type skiplistStructure struct {
	ranker
	elements *skiplist.List[int, int]
}

type skiplistState struct {
	scores []int         // headScore, and then the elements; nil for an empty list
	spans  map[int][]int // for each score
	search search
	path   []skiplist.Step[int, int]
}

func (s *skiplistStructure) observe(last call) skiplistState {
	state := skiplistState{spans: map[int][]int{}, search: s.searchBy(last)}
	for rank, tower := range s.elements.Towers() {
		if rank < 0 {
			tower.Score = headScore
		}
		state.scores, state.spans[tower.Score] = append(state.scores, tower.Score), tower.Spans
	}
	if state.search.ran {
		state.path = s.elements.Path(state.search.score, state.search.score)
	}
	return state
}

func (s skiplistState) elements() []int { return without(s.scores, []int{headScore}) }

func (s skiplistState) check() error { return atMost(len(s.elements()), maxRanked, "elements") }

// link returns a link's span and the score that it leads to, which is above every score for
// the last link of a level. It returns zeros if there is no such link.
func (s skiplistState) link(score, level int) (span, to int) {
	if level >= len(s.spans[score]) {
		return 0, 0
	}
	span = s.spans[score][level]
	if at := slices.Index(s.scores, score) + span; at < len(s.scores) {
		return span, s.scores[at]
	}
	return span, maxScore + 1
}

func (s skiplistState) linkChanged(before skiplistState, score, level int) bool {
	span, to := s.link(score, level)
	oldSpan, oldTo := before.link(score, level)
	return span != oldSpan || to != oldTo
}

func (s skiplistState) explain(before skiplistState, last call) string {
	added, removed := without(s.elements(), before.scores), without(before.elements(), s.scores)
	switch {
	case s.search.ran && len(s.path) == 0:
		return fmt.Sprintf("No element comes before %d, so the search follows no link and counts a rank of 0", s.search.score)
	case s.search.ran:
		spans := mapped(s.path, func(step skiplist.Step[int, int]) int { return step.Span })
		return fmt.Sprintf("The search goes right when it can and otherwise down, and stops just before %d; the spans of the %s that it followed add up to %s",
			s.search.score, count(len(spans), "link"), s.search.outcome(spans))
	case len(added) == 1:
		return fmt.Sprintf("%d drew a tower of %s by chance; the links that it cuts now lead to it, and any that pass over it span one more place",
			added[0], count(len(s.spans[added[0]]), "level"))
	case len(added) > 1:
		return fmt.Sprintf("Each of the %d new elements drew its height by chance, which is all the balancing that a skiplist does, and the list has %s",
			len(added), count(len(s.spans[headScore]), "level"))
	case len(removed) > 0:
		return fmt.Sprintf("The list lost %s; each link that led to a lost tower now leads past it, and the spans no longer count it", nameScores(removed))
	}
	return explainNoEdit(last)
}
