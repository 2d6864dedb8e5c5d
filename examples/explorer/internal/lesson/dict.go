package lesson

import (
	"slices"

	"github.com/redisds/redisds/dict"
)

func dictLesson() Lesson {
	return Lesson{
		Name:    "dict",
		Summary: "A hash table that resizes a bucket at a time, and can be scanned meanwhile.",
		Intro: "A dict hashes each key to a bucket, and chains the keys that share one. When it is full it makes a second table, " +
			"and each later lookup or write moves one bucket across. The rehash index is the next bucket to move.",
		Script: []string{
			"set emu bee gnu yak", "set cat", "get bee", "scan", "rehash", "scan", "rehash", "scan", "scan", "scan", "scan",
		},
		player: maker[dictState](func() structure[dictState] {
			keys, err := dict.New[string, struct{}](dict.Options[string]{Hash: dict.MurmurHash[string]})
			must(err)
			return &dictStructure{keys: keys}
		}),
	}
}

type dictStructure struct {
	keys *dict.Dict[string, struct{}]
	scan scan
}

// A scan is what the caller of Scan keeps, since the dict keeps nothing.
type scan struct {
	cursors []uint64 // those passed to Scan so far
	next    uint64
	seen    []string
	latest  int // how many of seen the last call returned
}

func (s *dictStructure) operations() []Operation {
	return []Operation{
		{"set KEY...", "adds keys", each(func(key string) error {
			s.keys.Set(key, struct{}{})
			return short("a key", key, 8)
		})},
		{"get KEY", "looks a key up", func(args []string) error { s.keys.Get(args[0]); return nil }},
		{"delete KEY...", "removes keys", each(func(key string) error { s.keys.Delete(key); return nil })},
		{"rehash", "moves one bucket, as an idle server does", func([]string) error { s.keys.Rehash(1); return nil }},
		{"scan", "takes one step of a scan, from the last cursor", s.scanOnce},
	}
}

func (s *dictStructure) scanOnce([]string) error {
	if s.scan.next == 0 {
		s.scan = scan{}
	}
	s.scan.cursors, s.scan.latest = append(s.scan.cursors, s.scan.next), 0
	s.scan.next = s.keys.Scan(s.scan.next, func(key string, _ struct{}) {
		s.scan.seen, s.scan.latest = append(s.scan.seen, key), s.scan.latest+1
	})
	return nil
}

type dictState struct {
	table, target [][]string
	rehashIndex   int
	scan          scan
	read          []string // the keys that the last operation returned
}

func (s *dictStructure) observe(last call) dictState {
	state := dictState{rehashIndex: s.keys.Stats().RehashIndex, scan: s.scan}
	state.table, state.target = s.keys.Buckets()
	switch last.verb {
	case "scan":
		state.read = s.scan.seen[len(s.scan.seen)-s.scan.latest:]
	case "get":
		if _, found := s.keys.Peek(last.args[0]); found {
			state.read = last.args
		}
	}
	return state
}

func (s dictState) keys() []string { return slices.Concat(slices.Concat(s.table, s.target)...) }

func (s dictState) check() error { return atMost(len(s.keys()), 24, "keys") }

// sizeHolding returns the size of the table that holds key, or 0. The two tables never have
// the same size, so this names a table even after the new one has become the main one.
func (s dictState) sizeHolding(key string) int {
	for _, table := range [][][]string{s.table, s.target} {
		if slices.Contains(slices.Concat(table...), key) {
			return len(table)
		}
	}
	return 0
}
