package lesson

import "github.com/redisds/redisds/linkedlist"

func linkedlistLesson() Lesson {
	return Lesson{
		Name:    "linkedlist",
		Summary: "A node for each value: cheap edits, paid for in pointers.",
		Intro: "A doubly linked list keeps each value in a node of its own, with pointers to the node before (prev) and the node after (next). " +
			"An edit changes only the pointers next to it, but the pointers take more memory than a short value does.",
		Twin:   "quicklist",
		Script: []string{"rpush ant bee dog", "insert 2 cat", "lpush ape", "delete 2", "delete 3"},
		player: maker[linkedState](func() structure[linkedState] {
			values := new(linkedlist.List[string])
			return &linkedStructure{editor{list: linkedSequence{values}}, values}
		}),
	}
}

type linkedSequence struct{ *linkedlist.List[string] }

func (l linkedSequence) PushFront(v string) error      { l.List.PushFront(v); return nil }
func (l linkedSequence) PushBack(v string) error       { l.List.PushBack(v); return nil }
func (l linkedSequence) Replace(i int, v string) error { l.Nth(i).SetValue(v); return nil }

func (l linkedSequence) Insert(i int, v string) error {
	if i == l.Len() {
		return l.PushBack(v)
	}
	l.InsertBefore(l.Nth(i), v)
	return nil
}

func (l linkedSequence) DeleteRange(i, count int) error {
	for range count {
		l.Remove(l.Nth(i))
	}
	return nil
}

type linkedStructure struct {
	editor
	values *linkedlist.List[string]
}

type linkedState struct {
	nodes         []linkedNode
	edit          edit
	bytes, memory int
}

// The pointers of a linkedNode are only compared, never followed.
type linkedNode struct {
	self, prev, next *linkedlist.Node[string]
	value            string
}

func (s *linkedStructure) observe(last call) linkedState {
	state := linkedState{edit: s.editBy(last), memory: s.values.MemoryUsage()}
	for n := range s.values.All() {
		state.nodes = append(state.nodes, linkedNode{n, n.Prev(), n.Next(), n.Value()})
		state.bytes += len(n.Value())
	}
	return state
}

func (s linkedState) check() error { return checkSequence(len(s.nodes), s.bytes) }

// find returns the node as it was in s, if it was there.
func (s linkedState) find(self *linkedlist.Node[string]) (linkedNode, bool) {
	for _, n := range s.nodes {
		if n.self == self {
			return n, true
		}
	}
	return linkedNode{}, false
}

func (s linkedState) explain(before linkedState, _ call) string {
	var pointers []string
	for _, n := range s.nodes {
		old, kept := before.find(n.self)
		if kept && old.prev != n.prev {
			pointers = append(pointers, "the prev of "+quote(n.value))
		}
		if kept && old.next != n.next {
			pointers = append(pointers, "the next of "+quote(n.value))
		}
	}
	var why clauses
	switch {
	case len(pointers) > 0:
		why.addf("%v, and no other node moved: the list only had to change %s", s.edit, list(pointers))
	case len(s.nodes) == 0:
		why.addf("%v, so it is empty, and its head and tail are nil", s.edit)
	case len(before.nodes) == 0:
		why.addf("%v, and each value has a node of its own that points to its neighbours", s.edit)
	default:
		why.addf("%v inside its node, so no pointer changed", s.edit)
	}
	return why.String()
}
