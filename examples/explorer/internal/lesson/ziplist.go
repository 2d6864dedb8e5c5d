package lesson

import (
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/ziplist"
)

func ziplistLesson() Lesson {
	return Lesson{
		Name:    "ziplist",
		Summary: "Values packed into one buffer, where one insert can start a cascade.",
		Intro: "A ziplist packs its values into one buffer. Each entry starts with a prevlen, the size of the entry before it, " +
			"so that the list can be walked backward. A prevlen takes one byte for a size up to 253, and five bytes for a larger one.",
		Twin:   "listpack",
		Script: cascadeScript(),
		player: maker[ziplistState](func() structure[ziplistState] {
			values := new(ziplist.List[string])
			return &ziplistStructure{editor{list: values}, values}
		}),
	}
}

type ziplistStructure struct {
	editor
	values *ziplist.List[string]
}

type ziplistState struct{ packed }

func (s *ziplistStructure) observe(last call) ziplistState {
	raw, err := s.values.MarshalBinary()
	must(err)
	p := packed{raw: raw, edit: s.editBy(last)}
	for layout, value := range s.values.Layouts() {
		_, isInt := value.Int()
		p.entries = append(p.entries, packedEntry{
			offset: layout.Offset, encoding: slices.Clone(layout.Encoding), data: slices.Clone(layout.Data),
			link: slices.Clone(layout.Prevlen), linkValue: layout.PrevSize, value: value.String(), isInt: isInt,
		})
	}
	return ziplistState{p}
}

func (s ziplistState) explain(before ziplistState, _ call) string {
	next := s.edit.at + s.edit.added // the first entry after the edit
	old := before.entries[s.edit.at+s.edit.removed:]
	var widened []int
	for i, e := range s.entries[next:] {
		if len(e.link) > len(old[i].link) {
			widened = append(widened, next+i)
		}
	}

	var why clauses
	if len(old) == 0 {
		why.addf("%v, and no entry follows, so no other prevlen had to change", s.edit)
		return why.String()
	}
	switch e := s.entries[next]; {
	case len(widened) > 0 && s.entries[widened[0]].linkValue < 254:
		why.addf("%v, and on the way %s had to widen, which the list does not undo", s.edit, count(len(widened), "prevlen"))
	case len(widened) > 1:
		first := s.entries[widened[0]]
		why.addf("entry %d now follows %d bytes, too many for a one-byte prevlen, so it grew to %d bytes, which is too many for the next prevlen in turn: a cascade through %d entries",
			widened[0], first.linkValue, first.size(), len(widened))
	case len(widened) == 1:
		why.addf("entry %d now follows %d bytes, too many for a one-byte prevlen, so its prevlen widened to five bytes, and no other had to",
			widened[0], s.entries[widened[0]].linkValue)
	case len(e.link) < len(old[0].link):
		why.addf("%v, so the prevlen of entry %d now holds %d and narrowed to one byte, but the list narrows no others, since that could start another cascade", s.edit, next, e.linkValue)
	case e.linkValue != old[0].linkValue:
		why.addf("%v, so the prevlen of entry %d changed from %d to %d, which fits in the same space and starts no cascade", s.edit, next, old[0].linkValue, e.linkValue)
	default:
		why.addf("%v, and entry %d still follows %s, so its prevlen stays as it was", s.edit, next, count(e.linkValue, "byte"))
	}
	return why.String()
}

func (s ziplistState) draw(c *figure.Canvas, before ziplistState) {
	s.drawHeader(c, before.packed, headerField{"zlbytes", 4}, headerField{"zltail", 4}, headerField{"zllen", 2})
	rows := s.rows(c, before.packed)
	for i, row := range rows {
		rows[i].Fields = []figure.Field{row.Fields[2], row.Fields[0], row.Fields[1]}
	}
	s.drawEntries(c, []string{"prevlen", "encoding", "data"}, rows)
}
