package lesson

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/intset"
)

func intsetLesson() Lesson {
	return Lesson{
		Name:    "intset",
		Summary: "A sorted array of integers, upgraded when one needs more bytes.",
		Intro: "An intset is a sorted array in which every member takes the same number of bytes: 2, 4 or 8. " +
			"The header gives that width and the number of members. All numbers are little-endian, so the low byte comes first.",
		Script: []string{"add 5 300 -1", "add 42", "add 70000", "add -5000000000", "remove -5000000000 70000"},
		player: maker[intsetState](func() structure[intsetState] { return new(intsetStructure) }),
	}
}

type intsetStructure struct{ set intset.Set[int64] }

func (s *intsetStructure) operations() []Operation {
	with := func(do func(int64) bool) func([]string) error {
		return each(func(arg string) error {
			n, err := number[int64]("a member", arg, math.MinInt64, math.MaxInt64)
			if err == nil {
				do(n)
			}
			return err
		})
	}
	return []Operation{
		{"add NUMBER...", "adds members", with(s.set.Insert)},
		{"remove NUMBER...", "removes members", with(s.set.Delete)},
	}
}

type intsetState struct {
	raw     []byte
	members []int64
	width   int
}

func (s *intsetStructure) observe(call) intsetState { return observeIntset(&s.set) }

func observeIntset(set *intset.Set[int64]) intsetState {
	raw, err := set.MarshalBinary()
	must(err)
	return intsetState{raw, slices.Collect(set.All()), set.Bits() / 8}
}

func (s intsetState) check() error { return atMost(len(s.members), 32, "members") }

func (s intsetState) explain(before intsetState, last call) string {
	added := len(s.members) - len(before.members)
	switch {
	case s.width > before.width:
		return fmt.Sprintf("A new member does not fit in %d bytes, so the whole array was upgraded to %d bytes a member, and the set grew from %d to %d bytes",
			before.width, s.width, len(before.raw), len(s.raw))
	case added == 1:
		at := slices.IndexFunc(s.members, func(n int64) bool { return !slices.Contains(before.members, n) })
		return fmt.Sprintf("%d fits in %d bytes, so it went to its sorted place at index %d, which moved %s to the right",
			s.members[at], s.width, at, count(len(before.members)-at, "member"))
	case added > 0:
		return fmt.Sprintf("The %d new members each fit in %d bytes, so they went to their sorted places with no upgrade", added, s.width)
	case added < 0 && intset.Of(s.members...).Bits() < 8*s.width:
		return fmt.Sprintf("The set lost %s and could now be narrower, but it stays at %d bytes a member, because an intset never downgrades", count(-added, "member"), s.width)
	case added < 0:
		return fmt.Sprintf("The set lost %s, and the array closed up so that it has no gaps", count(-added, "member"))
	case last.verb == "add":
		return "A binary search found each number in the set already, so nothing changed"
	}
	return "A binary search found no such member, so nothing changed"
}

func (s intsetState) draw(c *figure.Canvas, before intsetState) {
	panel := func(when string, shown intsetState) {
		c.Heading(fmt.Sprintf("%s: %d-bit members, %d bytes in all", when, 8*shown.width, len(shown.raw)))
		c.Strip(0, 0, shown.fields(before)...)
	}
	if bytes.Equal(s.raw, before.raw) {
		panel("Now", s)
		return
	}
	panel("Before", before)
	panel("After", s)
}

func (s intsetState) fields(before intsetState) []figure.Field {
	upgraded := s.width != before.width
	fields := []figure.Field{
		{Name: "width", Text: hex(s.raw[:4], 8), Note: count(s.width, "byte"), Style: figure.Meta.Or(upgraded)},
		{Name: "length", Text: hex(s.raw[4:8], 8), Note: count(len(s.members), "member"), Style: figure.Meta.Or(len(s.members) != len(before.members))},
	}
	for i, n := range s.members {
		fields = append(fields, figure.Field{
			Name: fmt.Sprintf("[%d]", i), Text: hex(s.raw[8+i*s.width:][:s.width], 8), Note: fmt.Sprint(n),
			Style: figure.Plain.Or(upgraded || !slices.Contains(before.members, n)),
		})
	}
	return fields
}
