package lesson

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/sds"
)

const maxSDSLen = 100_000

func sdsLesson() Lesson {
	return Lesson{
		Name:    "sds",
		Summary: "A string with a header and free room, so that most appends copy nothing.",
		Intro: "A simple dynamic string is one buffer: a header, the content, a zero byte, and free room for appends. " +
			"The header records the length (len) and the capacity (alloc), in fields that are as narrow as the capacity allows.",
		Script: []string{"new hello", `append " world"`, "append !", "append x*10", "append y", "append z*120", "keep 0 4", "shrink"},
		player: maker[sdsState](func() structure[sdsState] { return &sdsStructure{sds.New("")} }),
	}
}

type sdsStructure struct{ text *sds.String }

func (s *sdsStructure) operations() []Operation {
	return []Operation{
		{"new VALUE", "starts again with a new string", func(args []string) error { s.text = sds.New(args[0]); return nil }},
		{"append VALUE", "adds to the end", func(args []string) error { s.text.Append(args[0]); return nil }},
		{"keep FIRST LAST", "keeps only the bytes from FIRST to LAST; -1 is the last byte", s.keep},
		{"clear", "empties the string", func([]string) error { s.text.Clear(); return nil }},
		{"shrink", "gives back the free room", func([]string) error { s.text.Shrink(); return nil }},
	}
}

func (s *sdsStructure) keep(args []string) error {
	first, err := number("FIRST", args[0], -maxSDSLen, maxSDSLen)
	if err != nil {
		return err
	}
	last, err := number("LAST", args[1], -maxSDSLen, maxSDSLen)
	if err == nil {
		s.text.Keep(first, last)
	}
	return err
}

type sdsState struct {
	typ             sds.Type
	header, content []byte
	alloc           int
}

func (s *sdsStructure) observe(call) sdsState {
	raw := s.text.Raw()
	return sdsState{s.text.Type(), slices.Clone(raw[:len(raw)-s.text.Cap()-1]), slices.Clone(s.text.Bytes()), s.text.Cap()}
}

func (s sdsState) free() int { return s.alloc - len(s.content) }

func (s sdsState) check() error { return atMost(len(s.content), maxSDSLen, "bytes") }

func (s sdsState) explain(before sdsState, last call) string {
	added := len(s.content) - len(before.content)
	switch {
	case last.verb == "new":
		return fmt.Sprintf("A new string has no free room, and for %s it gets the %d-byte header %v", count(len(s.content), "byte"), len(s.header), s.typ)
	case s.alloc > before.alloc:
		text := fmt.Sprintf("The append needed %s and found %d free, so the buffer grew to hold %d, twice the new length", count(added, "byte"), before.free(), s.alloc)
		if s.typ == before.typ {
			return text
		}
		if before.typ == sds.Type5 {
			return fmt.Sprintf("%s, and the header became %v, because %v cannot record free room", text, s.typ, before.typ)
		}
		return fmt.Sprintf("%s, and the header changed from %v to %v, the narrowest that can count so far", text, before.typ, s.typ)
	case added > 0:
		return fmt.Sprintf("The append needed %s and found %d free, so nothing was reallocated and only len changed in the header", count(added, "byte"), before.free())
	case added < 0 && s.typ == sds.Type5:
		return fmt.Sprintf("The string lost %s, and %v has no alloc field in which to remember that room", count(-added, "byte"), s.typ)
	case added < 0:
		return fmt.Sprintf("The string lost %s but keeps its buffer, so the next append will find %d free", count(-added, "byte"), s.free())
	case s.typ != before.typ:
		return fmt.Sprintf("Shrinking gave back %s, and the header changed from %v to %v, which is enough for this length", count(before.free(), "free byte"), before.typ, s.typ)
	case s.alloc < before.alloc:
		return fmt.Sprintf("Shrinking gave back %s, so the next append must reallocate", count(before.free(), "free byte"))
	}
	return "The content and the capacity stay as they were, so the buffer did not change"
}

func (s sdsState) draw(c *figure.Canvas, before sdsState) {
	scale := max(s.alloc, before.alloc, 1)
	if bytes.Equal(s.header, before.header) && bytes.Equal(s.content, before.content) {
		s.drawBuffer(c, "Now", s, scale)
		return
	}
	before.drawBuffer(c, "Before", before, scale)
	s.drawBuffer(c, "After", before, scale)
}

func (s sdsState) drawBuffer(c *figure.Canvas, when string, before sdsState, scale int) {
	c.Heading(fmt.Sprintf("%s: %v, a header of %s", when, s.typ, count(len(s.header), "byte")))
	retyped, resized := s.typ != before.typ, len(s.content) != len(before.content)
	size := len(s.header) / 2 // of len, and of alloc
	fields := []figure.Field{
		{Name: "len", Text: hex(s.header[:size], 8), Note: fmt.Sprint(len(s.content)), Style: figure.Meta.Or(retyped || resized)},
		{Name: "alloc", Text: hex(s.header[size:2*size], 8), Note: fmt.Sprint(s.alloc), Style: figure.Meta.Or(retyped || s.alloc != before.alloc)},
		{Name: "flags", Text: hex(s.header[2*size:], 8), Note: s.typ.String(), Style: figure.Meta.Or(retyped)},
	}
	if s.typ == sds.Type5 {
		fields = fields[2:]
		fields[0].Note, fields[0].Style = fmt.Sprintf("%v, len %d", s.typ, len(s.content)), figure.Meta.Or(retyped || resized)
	}
	if len(s.content) > 0 {
		style := figure.Plain.Or(!bytes.Equal(s.content, before.content))
		fields = append(fields, figure.Field{Name: "content", Text: hex(s.content, min(c.Width/48, 12)), Note: label(string(s.content)), Style: style})
	}
	fields = append(fields, figure.Field{Name: "end", Text: "00", Style: figure.Meta})
	if s.free() > 0 {
		fields = append(fields, figure.Field{Name: "free", Text: count(s.free(), "byte"), Style: figure.Unused})
	}
	c.Strip(0, 0, fields...)

	// The bars of before and after have one scale.
	full := min(c.Width, 560)
	used := len(s.content) * full / scale
	c.Rect(used, c.Y, s.alloc*full/scale-used, 14, figure.Unused)
	c.Rect(0, c.Y, used, 14, figure.Meta)
	c.Y += 18
	c.Note(fmt.Sprintf("to scale: %d used, %d free", len(s.content), s.free()))
}
