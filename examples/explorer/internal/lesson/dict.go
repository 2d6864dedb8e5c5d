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
			"and each later operation moves one bucket across. The rehash index is the next bucket to move.",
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

func (s dictState) explain(before dictState, last call) string {
	var why clauses
	added, removed := without(s.keys(), before.keys()), without(before.keys(), s.keys())
	switch {
	case last.verb == "scan":
		return s.explainScan()
	case len(added) > 0 && s.target != nil && s.sizeHolding(added[0]) == len(s.target):
		why.addf("%s went straight into the new table", quoteAll(added, "key"))
	case len(added) > 0:
		why.addf("the dict took %s, and a key's bucket is the low bits of its hash", quoteAll(added, "key"))
	case len(removed) > 0:
		why.addf("the dict unlinked %s", quoteAll(removed, "key"))
	case last.verb == "rehash" && before.target == nil:
		why.addf("no rehash is under way, so there is nothing to move")
	case last.verb == "set" || len(s.read) > 0:
		why.addf("the lookup found %s", quoteAll(last.args, "key"))
	case last.verb != "rehash":
		why.addf("the lookup did not find %s", quoteAll(last.args, "key"))
	}
	s.explainRehash(&why, before)
	return why.String()
}

func (s dictState) explainRehash(why *clauses, before dictState) {
	moved := slices.DeleteFunc(before.keys(), func(key string) bool {
		return s.sizeHolding(key) == 0 || s.sizeHolding(key) == before.sizeHolding(key)
	})
	if len(moved) > 0 {
		why.addf("this operation did its share of the rehash, and moved %s to the new table", quoteAll(moved, "key"))
	} else if before.target != nil && s.rehashIndex > before.rehashIndex {
		why.addf("the rehash index moved on to bucket %d, and no key is in a new place", s.rehashIndex)
	}
	if before.target != nil && len(s.table) != len(before.table) {
		why.addf("the old table is empty, so the new one takes its place")
	}
	switch {
	case s.target == nil || len(s.target) == len(before.target):
	case len(s.target) > len(s.table):
		why.addf("the table had a key for every bucket, so a rehash into %d buckets has begun", len(s.target))
	default:
		why.addf("the table was less than a tenth full, so a rehash into %d buckets has begun", len(s.target))
	}
}

func (s dictState) explainScan() string {
	found, where := "no keys", ""
	if len(s.read) > 0 {
		found = quoteAll(s.read, "key")
	}
	if s.target != nil {
		where = " from both tables"
	}
	var why clauses
	why.addf("the scan at cursor %d returned %s%s", s.scan.cursors[len(s.scan.cursors)-1], found, where)
	if s.scan.next == 0 {
		why.addf("the next cursor is 0, so the scan is complete")
	} else {
		why.addf("the next cursor is %d, because it counts with its bits reversed, so that a resize cannot make it miss a key", s.scan.next)
	}
	return why.String()
}
