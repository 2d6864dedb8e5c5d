package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/redisds/redisds/stream"
)

const streamNodeEntries = 4

func streamLesson() Lesson {
	return Lesson{
		Name:    "stream",
		Summary: "A log in listpacks, whose entries store only how they differ.",
		Intro: "A stream packs its entries into listpacks, and keeps those in a radix tree under the ID of their first entry. " +
			"Each listpack opens with a master entry that lists field names. Here a node holds at most 4 entries, where Redis's default is 100.",
		Script: []string{
			"add 1000 user ann act login", "add 1000 user bob act login", "add 1007 error timeout", "delete 1000-1",
			"add 1012 user ann act buy", "add 1020 user cy act login", "trim 1",
		},
		player: maker[streamState](func() structure[streamState] {
			s := new(streamStructure)
			s.log.SetOptions(stream.Options{NodeMaxEntries: streamNodeEntries})
			return s
		}),
	}
}

type streamStructure struct{ log stream.Stream }

func (s *streamStructure) operations() []Operation {
	return []Operation{
		{"add MILLIS FIELD VALUE...", "adds an entry at that time, with up to 4 fields and their values", s.add},
		{"delete ID", "deletes an entry, such as 1000-1", func(args []string) error {
			id, err := stream.ParseID(args[0])
			if err != nil {
				return fmt.Errorf("an ID looks like 1000-1, not %s", quote(args[0]))
			}
			s.log.Delete(id)
			return nil
		}},
		{"trim LENGTH", "deletes the oldest entries until that many are left", func(args []string) error {
			n, err := number("LENGTH", args[0], 0, 1000)
			if err == nil {
				s.log.TrimToLen(n, stream.TrimOptions{})
			}
			return err
		}},
	}
}

func (s *streamStructure) add(args []string) error {
	millis, err := number("MILLIS", args[0], int64(s.log.Counters().LastID.Millis), 999_999)
	if err != nil {
		return err
	}
	fields := args[1:]
	if len(fields) > 8 {
		return errors.New("an entry may have at most 4 fields in this lesson")
	}
	err = eachPair(func(field, value string) error {
		return cmp.Or(short("a field", field, 100), short("a value", value, 100))
	})(fields)
	if err == nil {
		_, err = s.log.AddAt(uint64(millis), fields...)
	}
	return err
}

type streamState struct {
	nodes          []streamNode
	len, treeNodes int
}

func (s *streamStructure) observe(call) streamState {
	state := streamState{len: s.log.Len()}
	_, state.treeNodes = s.log.Nodes()
	for id, data := range s.log.Listpacks() {
		state.nodes = append(state.nodes, readStreamNode(id, data))
	}
	return state
}

func (s streamState) check() error { return atMost(len(s.nodes), 4, "nodes") }

// node returns the node with an ID, or a zero node.
func (s streamState) node(id stream.ID) streamNode {
	if i := slices.IndexFunc(s.nodes, func(n streamNode) bool { return n.id == id }); i >= 0 {
		return s.nodes[i]
	}
	return streamNode{}
}

func (s streamState) explain(before streamState, last call) string {
	if last.verb == "add" {
		n := s.nodes[len(s.nodes)-1]
		e, grown := n.entries[len(n.entries)-1], n.size-before.node(n.id).size
		switch {
		case len(before.nodes) == 0:
			return fmt.Sprintf("Entry %v starts a node, and its field names become the node's master entry", e.id)
		case len(n.entries) == 1:
			return fmt.Sprintf("The last node is full, counting any deleted entries, so %v starts a new one with a master entry of its own", e.id)
		case e.sameFields:
			return fmt.Sprintf("Entry %v has the master's fields, so it stores only its values and its distance from the node's ID, in %d bytes", e.id, grown)
		}
		return fmt.Sprintf("Entry %v does not have the master's fields, so it must store their number and their names too, in %d bytes", e.id, grown)
	}
	var why clauses
	marked := 0
	for _, n := range s.nodes {
		marked += before.node(n.id).live() - n.live()
	}
	if freed := len(before.nodes) - len(s.nodes); freed > 0 {
		why.addf("the stream freed %s whole, since no live entry was left there", count(freed, "node"))
	}
	if marked > 0 {
		why.addf("the stream flagged %s as deleted and updated the master's counts, which moves no other entry and frees nothing", count(marked, "entry"))
	}
	if len(why) == 0 {
		why.addf("no live entry had to go, so nothing changed")
	}
	return why.String()
}
