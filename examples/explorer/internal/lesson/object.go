package lesson

import (
	"cmp"
	"fmt"
	"maps"

	"github.com/redisds/redisds/object"
)

// The limits of the compact encodings, made small so that a figure can pass them.
const (
	compactEntries = 4
	compactValue   = 16
)

func objectLesson() Lesson {
	return Lesson{
		Name:    "object",
		Summary: "A value starts compact, and changes encoding when it passes a limit.",
		Intro: "A small hash, set or sorted set lives in one compact buffer. Once it passes a limit it changes to a structure that is faster at scale and takes more memory. " +
			"Here the limits are 4 elements and 16 bytes a value, where Redis's defaults are 128 or 512 elements and 64 bytes. " +
			"Memory is that of this library on Go's heap.",
		Script: []string{
			"hset name ann", "hset age 31 city oslo", "hset lang go", "hset team red", "hdel team lang",
			"sadd 1 2 3", "sadd many", "zadd 10 ann 20 bob", "zadd 30 x*20",
		},
		player: maker[objectState](func() structure[objectState] {
			config := &object.Config{
				HashMaxZiplistEntries: compactEntries, HashMaxZiplistValue: compactValue,
				ZSetMaxZiplistEntries: compactEntries, ZSetMaxZiplistValue: compactValue,
				SetMaxIntsetEntries: compactEntries, Seed: 1,
			}
			s := &objectStructure{hash: object.NewHash(config), set: object.NewSet(config), zset: object.NewZSet(config)}
			s.history, s.shown = map[object.Type][]sample{}, object.TypeHash
			for _, o := range []object.Object{s.hash, s.set, s.zset} {
				s.record(o)
			}
			return s
		}),
	}
}

type objectStructure struct {
	hash    *object.Hash
	set     *object.Set
	zset    *object.ZSet
	history map[object.Type][]sample
	shown   object.Type // the value that was written last
}

// A sample describes a value after one operation.
type sample struct {
	encoding    object.Encoding
	len, memory int
}

func (s *objectStructure) record(o object.Object) {
	s.history[o.Type()] = append(s.history[o.Type()], sample{o.Encoding(), o.Len(), o.MemoryUsage()})
}

func (s *objectStructure) operations() []Operation {
	on := func(o object.Object, do func([]string) error) func([]string) error {
		return func(args []string) error {
			err := do(args)
			s.record(o)
			s.shown = o.Type()
			return err
		}
	}
	ignoring := func(do func(string) bool) func([]string) error {
		return each(func(arg string) error { do(arg); return short("an argument", arg, 100) })
	}
	return []Operation{
		{"hset FIELD VALUE...", "sets fields of the hash", on(s.hash, eachPair(func(field, value string) error {
			s.hash.Set(field, value)
			return cmp.Or(short("a field", field, 100), short("a value", value, 100))
		}))},
		{"hdel FIELD...", "removes fields of the hash", on(s.hash, ignoring(s.hash.Delete))},
		{"sadd MEMBER...", "adds to the set", on(s.set, ignoring(s.set.Insert))},
		{"srem MEMBER...", "removes from the set", on(s.set, ignoring(s.set.Delete))},
		{"zadd SCORE MEMBER...", "adds to the sorted set", on(s.zset, eachPair(s.zadd))},
		{"zrem MEMBER...", "removes from the sorted set", on(s.zset, ignoring(s.zset.Delete))},
	}
}

func (s *objectStructure) zadd(score, member string) error {
	n, err := number("SCORE", score, -999_999, 999_999)
	if err == nil {
		_, err = s.zset.Add(member, float64(n))
	}
	return cmp.Or(err, short("a member", member, 100))
}

type objectState struct {
	shown    object.Type
	history  map[object.Type][]sample
	elements map[object.Type][][]string // each is a member, or a pair
}

func (s *objectStructure) observe(call) objectState {
	state := objectState{s.shown, maps.Clone(s.history), map[object.Type][][]string{}}
	add := func(t object.Type, element ...string) { state.elements[t] = append(state.elements[t], element) }
	for field, value := range s.hash.All() {
		add(object.TypeHash, field, value)
	}
	for member := range s.set.All() {
		add(object.TypeSet, member)
	}
	for member, score := range s.zset.All() {
		add(object.TypeZSet, member, fmt.Sprint(score))
	}
	return state
}

func (s objectState) latest(t object.Type) sample { return s.history[t][len(s.history[t])-1] }

func (s sample) compact() bool {
	return s.encoding == object.EncodingZiplist || s.encoding == object.EncodingIntset
}

func (s objectState) check() error { return atMost(s.latest(s.shown).len, 12, "elements") }

func (s objectState) explain(before objectState, _ call) string {
	now, old := s.latest(s.shown), before.latest(s.shown)
	switch {
	case now.compact():
		return fmt.Sprintf("With %s the %s is within its limits, so it stays one %s, in %d bytes of memory", count(now.len, "element"), s.shown, now.encoding, now.memory)
	case !old.compact() && now.len < old.len:
		return fmt.Sprintf("The %s is down to %s but stays a %s, because a value never changes back, which saves converting it again and again", s.shown, count(now.len, "element"), now.encoding)
	case !old.compact():
		return fmt.Sprintf("The %s is already a %s, so no limit applies, and it takes %d bytes of memory", s.shown, now.encoding, now.memory)
	}
	reason := fmt.Sprintf("The limit is %d elements and there are now %d", compactEntries, now.len)
	if now.len <= compactEntries {
		reason = fmt.Sprintf("A value is longer than the limit of %d bytes", compactValue)
		if s.shown == object.TypeSet {
			reason = "An intset holds only integers"
		}
	}
	return fmt.Sprintf("%s, so the %s changed from %s to %s, and its memory went from %d to %d bytes", reason, s.shown, old.encoding, now.encoding, old.memory, now.memory)
}
