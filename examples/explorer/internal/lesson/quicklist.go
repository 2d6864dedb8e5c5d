package lesson

import (
	"slices"

	"github.com/redisds/redisds/quicklist"
)

const quicklistFill = 4

func quicklistLesson() Lesson {
	return Lesson{
		Name:    "quicklist",
		Summary: "A linked list of ziplists, whose nodes split, merge and compress.",
		Intro: "A quicklist is a linked list whose nodes are ziplists, so many values share one pair of pointers. " +
			"Here a node holds at most 4 values, where Redis's default is 8 KiB. Every node but the head and the tail is compressed with LZF, if that saves space.",
		Twin: "linkedlist",
		Script: []string{
			"rpush a*40 b*40 c*40 d*40", "rpush e*40", "rpush f*40 g*40 h*40 i*40 j*40 k*40 l*40", "insert 6 NEW", "delete 0 4", "lpush front",
		},
		player: maker[quicklistState](func() structure[quicklistState] {
			values, err := quicklist.New[string](quicklist.Options{Fill: quicklistFill, CompressDepth: 1})
			must(err)
			return &quicklistStructure{editor{list: quickSequence{values}}, values}
		}),
	}
}

type quickSequence struct{ *quicklist.List[string] }

func (l quickSequence) PushFront(v string) error       { l.List.PushFront(v); return nil }
func (l quickSequence) PushBack(v string) error        { l.List.PushBack(v); return nil }
func (l quickSequence) Insert(i int, v string) error   { l.List.Insert(i, v); return nil }
func (l quickSequence) Replace(i int, v string) error  { l.List.Replace(i, v); return nil }
func (l quickSequence) DeleteRange(i, count int) error { l.List.DeleteRange(i, count); return nil }

type quicklistStructure struct {
	editor
	values *quicklist.List[string]
}

type quicklistState struct {
	nodes  []quicklist.NodeStats
	values []string
	nodeOf []int // for each value
	edit   edit
}

func (s *quicklistStructure) observe(last call) quicklistState {
	state := quicklistState{nodes: slices.Collect(s.values.Nodes()), values: slices.Collect(s.values.Values()), edit: s.editBy(last)}
	for i, n := range state.nodes {
		state.nodeOf = append(state.nodeOf, slices.Repeat([]int{i}, n.Len)...)
	}
	return state
}

func (s quicklistState) check() error {
	bytes := 0
	for _, n := range s.nodes {
		bytes += n.Size
	}
	return checkSequence(len(s.values), bytes)
}

// lineage returns, for each node, the nodes of before that its values came from, and for
// each node of before, the nodes that its values went to.
func (s quicklistState) lineage(before quicklistState) (sources, heirs [][]int) {
	sources, heirs = make([][]int, len(s.nodes)), make([][]int, len(before.nodes))
	for i, node := range s.nodeOf {
		// A value that replaced another stands in for it.
		origin, kept := s.edit.origin(i)
		if !kept && s.edit.removed == 0 {
			continue
		}
		if old := before.nodeOf[origin]; !slices.Contains(sources[node], old) {
			sources[node], heirs[old] = append(sources[node], old), append(heirs[old], node)
		}
	}
	return sources, heirs
}

func (s quicklistState) explain(before quicklistState, _ call) string {
	sources, heirs := s.lineage(before)
	var why clauses
	why.addf("%v", s.edit)
	split, freed, fresh := false, 0, 0
	for old, nodes := range heirs {
		if len(nodes) == 0 {
			freed++
		} else if len(nodes) > 1 {
			split = true
			why.addf("node %d had no room, so it split there", old)
		}
	}
	for i, from := range sources {
		if len(from) == 0 {
			fresh++
		} else if len(from) > 1 {
			why.addf("neighbours that fit together merged into node %d", i)
		}
	}
	switch {
	case freed > 0:
		why.addf("that emptied and freed %s", count(freed, "node"))
	case len(before.nodes) == 0:
		why.addf("the list was empty, so it added %s", count(fresh, "node"))
	case fresh > 0 && !split:
		why.addf("no node there had room, so the list added %s", count(fresh, "node"))
	case len(why) == 1:
		why.addf("the edit stayed inside the nodes that the list had")
	}
	for i, n := range s.nodes {
		switch was := slices.ContainsFunc(sources[i], func(old int) bool { return before.nodes[old].Compressed }); {
		case n.Compressed && !was:
			why.addf("node %d is not at an end, so it was compressed from %d to %d bytes", i, n.Size, n.StoredSize)
		case was && !n.Compressed && (i == 0 || i == len(s.nodes)-1):
			why.addf("node %d is now at an end, so it was decompressed", i)
		}
	}
	return why.String()
}
