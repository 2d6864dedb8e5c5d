package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/btree"
)

func btreeLesson() Lesson {
	return Lesson{
		Name:    "btree",
		Summary: "The skiplist's successor: the same search, through a few wide nodes.",
		Intro: "A counted B+ tree keeps its elements in sorted leaves of up to 32. For each leaf, the branch above holds the last score in it and a count. " +
			"The counts add up to a rank, as a skiplist's spans do. Only the scores of the elements are shown here.",
		Twin:   "skiplist",
		Script: rankedScript(),
		player: maker[btreeState](func() structure[btreeState] {
			elements := btree.New[int, int]()
			return &btreeStructure{ranker{index: elements}, elements}
		}),
	}
}

type btreeStructure struct {
	ranker
	elements *btree.Tree[int, int]
}

// A btreeState has one level or two, since a third needs more elements than check allows.
type btreeState struct {
	branch []branchSlot // nil while the root is a leaf
	leaves [][]int
	search search
	path   []int
	len    int
}

type branchSlot struct{ last, count int }

func (s *btreeStructure) observe(last call) btreeState {
	scores := func(leaf []btree.Slot[int, int]) []int {
		return mapped(leaf, func(slot btree.Slot[int, int]) int { return slot.Score })
	}
	state := btreeState{search: s.searchBy(last), len: s.elements.Len()}
	if root := s.elements.Shape(); s.elements.Height() > 1 {
		for _, slot := range root {
			state.branch, state.leaves = append(state.branch, branchSlot{slot.Score, slot.Count}), append(state.leaves, scores(slot.Child))
		}
	} else if len(root) > 0 {
		state.leaves = [][]int{scores(root)}
	}
	if state.search.ran {
		state.path = s.elements.Path(state.search.score, state.search.score)
	}
	return state
}

func (s btreeState) check() error { return atMost(s.len, maxRanked, "elements") }

func (s btreeState) explain(before btreeState, last call) string {
	now, old := slices.Concat(s.leaves...), slices.Concat(before.leaves...)
	added, removed := without(now, old), without(old, now)
	switch {
	case s.search.ran:
		return s.explainSearch()
	case len(added) > 0 && s.branch == nil:
		return fmt.Sprintf("The root is a leaf, and it had room for %s, so the tree is one sorted array", nameScores(added))
	case len(added) > 0 && before.branch == nil:
		return fmt.Sprintf("The leaf had no room for %s, so it split, and a new root above holds the last score and the count of each part", nameScores(added))
	case len(s.leaves) > len(before.leaves):
		return fmt.Sprintf("A leaf had no room for %s, so it split, and the root has a slot for each part", nameScores(added))
	case len(added) > 0:
		return fmt.Sprintf("There was room for %s, so no leaf split, and only the slots on the way down were updated", nameScores(added))
	case len(removed) == 0:
		return explainNoEdit(last)
	case s.len == 0:
		return fmt.Sprintf("The tree lost %s, and is empty", nameScores(removed))
	case len(s.leaves) < len(before.leaves):
		return fmt.Sprintf("Losing %s left a leaf too empty, so it joined its neighbour", nameScores(removed))
	case slices.ContainsFunc(now, func(score int) bool { return s.leafOf(score) != before.leafOf(score) }):
		return fmt.Sprintf("Losing %s left a leaf too empty, so it took some of its neighbour's elements", nameScores(removed))
	}
	return fmt.Sprintf("The tree lost %s, and the elements that follow in the same leaf closed the gap", nameScores(removed))
}

func (s btreeState) leafOf(score int) int {
	return slices.IndexFunc(s.leaves, func(leaf []int) bool { return slices.Contains(leaf, score) })
}

func (s btreeState) explainSearch() string {
	if len(s.path) == 0 {
		return "The tree is empty, so the search reads nothing and counts a rank of 0"
	}
	if s.branch == nil {
		return fmt.Sprintf("The search for %d reads one node, and the number of slots before it there is %s", s.search.score, s.search.outcome(s.path))
	}
	terms := append(mapped(s.branch[:s.path[0]], func(slot branchSlot) int { return slot.count }), s.path[1])
	return fmt.Sprintf("The search for %d reads two nodes: it skips %s by the root's counts and then %s in leaf %d, which add up to %s",
		s.search.score, count(s.path[0], "leaf"), count(s.path[1], "slot"), s.path[0], s.search.outcome(terms))
}
