package lesson

import (
	"bytes"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/listpack"
)

func listpackLesson() Lesson {
	return Lesson{
		Name:    "listpack",
		Summary: "The ziplist's successor: the same insert, with no cascade.",
		Intro: "A listpack also packs its values into one buffer, but each entry ends with a backlen, the size of its own encoding and data. " +
			"The list can still be walked backward, and no entry depends on its neighbours.",
		Twin:   "ziplist",
		Script: cascadeScript(),
		player: maker[listpackState](func() structure[listpackState] {
			values := new(listpack.List[string])
			return &listpackStructure{editor{list: listpackSequence{values}}, values}
		}),
	}
}

type listpackSequence struct{ *listpack.List[string] }

func (l listpackSequence) DeleteRange(i, count int) error { l.List.DeleteRange(i, count); return nil }

type listpackStructure struct {
	editor
	values *listpack.List[string]
}

type listpackState struct{ packed }

func (s *listpackStructure) observe(last call) listpackState {
	raw, err := s.values.MarshalBinary()
	must(err)
	p := packed{raw: raw, edit: s.editBy(last)}
	for layout, value := range s.values.Layouts() {
		_, isInt := value.Int()
		p.entries = append(p.entries, packedEntry{
			offset: layout.Offset, encoding: slices.Clone(layout.Encoding), data: slices.Clone(layout.Data),
			link: slices.Clone(layout.Backlen), linkValue: len(layout.Encoding) + len(layout.Data), value: value.String(), isInt: isInt,
		})
	}
	return listpackState{p}
}

func (s listpackState) explain(before listpackState, _ call) string {
	following := s.entries[s.edit.at+s.edit.added:]
	changed := 0
	for i, old := range before.entries[s.edit.at+s.edit.removed:] {
		if e := following[i]; !bytes.Equal(s.raw[e.offset:][:e.size()], before.raw[old.offset:][:old.size()]) {
			changed++
		}
	}
	var why clauses
	switch {
	case len(following) == 0:
		why.addf("%v, and no entry follows, so outside that place only the header could change", s.edit)
	case changed == 0:
		why.addf("%v, and the bytes of the %s after that stayed the same, because a backlen records only the size of its own entry",
			s.edit, count(len(following), "entry"))
	default:
		why.addf("%v, and %s after that changed", s.edit, count(changed, "entry"))
	}
	return why.String()
}

func (s listpackState) draw(c *figure.Canvas, before listpackState) {
	s.drawHeader(c, before.packed, headerField{"total bytes", 4}, headerField{"count", 2})
	s.drawEntries(c, []string{"encoding", "data", "backlen"}, s.rows(c, before.packed))
}
