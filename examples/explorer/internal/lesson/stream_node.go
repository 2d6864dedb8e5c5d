package lesson

import (
	"slices"
	"strconv"

	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/stream"
)

// The flags of an entry, as Redis stores them.
const (
	flagDeleted    = 1
	flagSameFields = 2
)

// A streamNode is the items of one listpack, each named for its place in Redis's format.
type streamNode struct {
	id      stream.ID
	size    int
	master  []streamItem
	entries []streamEntry
}

type streamEntry struct {
	id                  stream.ID
	deleted, sameFields bool
	items               []streamItem
}

type streamItem struct {
	name, value string
	isData      bool
}

func (n streamNode) live() (live int) {
	for _, e := range n.entries {
		if !e.deleted {
			live++
		}
	}
	return live
}

// An itemReader takes the values of a listpack one by one, and names them.
type itemReader struct {
	rest  []string
	named []streamItem
}

func (r *itemReader) text(name string) string {
	value := r.rest[0]
	r.rest, r.named = r.rest[1:], append(r.named, streamItem{name, value, true})
	return value
}

func (r *itemReader) number(name string) int {
	n, err := strconv.Atoi(r.text(name))
	must(err)
	r.named[len(r.named)-1].isData = false
	return n
}

// take returns the items that were read since the last take.
func (r *itemReader) take() (items []streamItem) {
	items, r.named = r.named, nil
	return items
}

func readStreamNode(id stream.ID, data []byte) streamNode {
	var values listpack.List[string]
	must(values.UnmarshalBinary(data))
	r := itemReader{rest: slices.Collect(values.Values())}
	r.number("live")
	r.number("deleted")
	fields := r.number("fields")
	for range fields {
		r.text("field")
	}
	r.number("end")
	n := streamNode{id: id, size: len(data), master: r.take()}
	for len(r.rest) > 0 {
		n.entries = append(n.entries, r.entry(id, fields))
	}
	return n
}

func (r *itemReader) entry(node stream.ID, masterFields int) streamEntry {
	flags := r.number("flags")
	e := streamEntry{deleted: flags&flagDeleted != 0, sameFields: flags&flagSameFields != 0}
	e.id.Millis = node.Millis + uint64(r.number("+ms"))
	e.id.Seq = node.Seq + uint64(r.number("+seq"))
	if e.sameFields {
		for range masterFields {
			r.text("value")
		}
	} else {
		for range r.number("fields") {
			r.text("field")
			r.text("value")
		}
	}
	r.number("items")
	e.items = r.take()
	return e
}
