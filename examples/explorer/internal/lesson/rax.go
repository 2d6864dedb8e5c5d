package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redisds/redisds/rax"
)

func raxLesson() Lesson {
	return Lesson{
		Name:    "rax",
		Summary: "A radix tree, whose paths split where two keys differ.",
		Intro: "A radix tree spells each key on the way down from its root, so keys that start alike share a path. " +
			"A run of bytes with no choice in it is compressed into one node. A branch has one byte for each child.",
		Script: []string{"set romane", "set romanus", "set romulus", "set rom", "get romanus", "delete romanus"},
		player: maker[raxState](func() structure[raxState] { return new(raxStructure) }),
	}
}

type raxStructure struct{ keys rax.Tree[struct{}] }

func (s *raxStructure) operations() []Operation {
	return []Operation{
		{"set KEY...", "adds keys", each(func(key string) error {
			s.keys.Set(key, struct{}{})
			return short("a key", key, 12)
		})},
		{"get KEY", "looks a key up", func(args []string) error { s.keys.Get(args[0]); return nil }},
		{"delete KEY...", "removes keys", each(func(key string) error { s.keys.Delete(key); return nil })},
	}
}

type raxState struct {
	nodes  []raxNode // each before its children
	keys   []string
	sought []string // the argument of get, if that was the last operation
}

type raxNode struct {
	rax.NodeView[struct{}]
	prefix   string // what the way down to the node spells
	children []int
}

// edge returns the bytes that lead to a child.
func (n raxNode) edge(child int) string {
	if n.Branch {
		return n.Bytes[child : child+1]
	}
	return n.Bytes
}

func (n raxNode) compressed() bool { return !n.Branch && n.Bytes != "" }

func (s *raxStructure) observe(last call) raxState {
	var state raxState
	var ancestors []int
	for view := range s.keys.Shape() {
		n := raxNode{NodeView: view}
		if view.Depth > 0 {
			parent := &state.nodes[ancestors[view.Depth-1]]
			n.prefix = parent.prefix + parent.edge(len(parent.children))
			parent.children = append(parent.children, len(state.nodes))
		}
		if view.IsKey {
			state.keys = append(state.keys, n.prefix)
		}
		ancestors, state.nodes = append(ancestors[:view.Depth], len(state.nodes)), append(state.nodes, n)
	}
	if last.verb == "get" {
		state.sought = last.args
	}
	return state
}

func (s raxState) check() error { return atMost(len(s.keys), 12, "keys") }

// at returns the node that prefix leads to, or a zero node.
func (s raxState) at(prefix string) raxNode {
	if i := slices.IndexFunc(s.nodes, func(n raxNode) bool { return n.prefix == prefix }); i >= 0 {
		return s.nodes[i]
	}
	return raxNode{}
}

// onTheWay reports whether the last lookup reached the place that prefix spells.
func (s raxState) onTheWay(prefix string) bool {
	return s.sought != nil && strings.HasPrefix(s.sought[0], prefix)
}

// cut returns a compressed path of s that is not whole in other, where the keys through it remain.
func (s raxState) cut(other raxState) (raxNode, bool) {
	for _, n := range s.nodes {
		if now := other.at(n.prefix); n.compressed() && now.Bytes != "" && now.Bytes != n.Bytes {
			return n, true
		}
	}
	return raxNode{}, false
}

func (s raxState) explain(before raxState, last call) string {
	added, removed := without(s.keys, before.keys), without(before.keys, s.keys)
	split, wasSplit := before.cut(s)
	joined, wasJoined := s.cut(before)
	switch {
	case s.sought != nil && slices.Contains(s.keys, s.sought[0]):
		return fmt.Sprintf("The nodes on the way down spell %s, and the last is marked as a key, so the lookup succeeds", quote(s.sought[0]))
	case s.sought != nil:
		return fmt.Sprintf("No way down spells %s and ends at a node that is marked as a key, so the lookup fails", quote(s.sought[0]))
	case len(added) > 1:
		return fmt.Sprintf("The tree took %s, and has a branch at each byte where its keys differ", nameKeys(added))
	case len(added) == 1 && len(s.nodes) == len(before.nodes):
		return fmt.Sprintf("The way down to a node already spelled %s, so that node only had to be marked as a key", quote(added[0]))
	case len(added) == 1 && wasSplit && strings.HasPrefix(split.prefix+split.Bytes, added[0]):
		return fmt.Sprintf("%s ends inside the path %s, so the path split there to make a node for the key", quote(added[0]), quote(split.Bytes))
	case len(added) == 1 && wasSplit:
		return fmt.Sprintf("%s leaves the path %s, so the path split, with a branch at the first byte that differs", quote(added[0]), quote(split.Bytes))
	case len(added) == 1:
		return fmt.Sprintf("No path had to split for %s, so the bytes that it shares with no other key became a new path", quote(added[0]))
	case len(removed) > 0 && wasJoined:
		return fmt.Sprintf("Without %s there is no choice left along %s, so those bytes are one compressed path", nameKeys(removed), quote(joined.Bytes))
	case len(removed) > 0:
		return fmt.Sprintf("The tree lost %s, and kept only the nodes that other keys need", nameKeys(removed))
	case last.verb == "set":
		return "Each key was in the tree already, so nothing changed"
	}
	return "No such key is in the tree, so nothing changed"
}
