package stream

import (
	"iter"

	"github.com/redisds/redisds/listpack"
)

// An Entry is a view of one entry. It copies nothing, and is valid until the stream's
// entries next change. To keep the data, call [Entry.Message].
type Entry struct {
	ID ID

	node  *node
	body  cursor // on its first field, or on its first value if it has the master's fields
	len   int
	flags int64
}

func (e *Entry) isDeleted() bool { return e.flags&deletedFlag != 0 }

func (e *Entry) bodyItems() int {
	if e.flags&sameFieldsFlag != 0 {
		return e.len
	}
	return 2 * e.len
}

// Len returns the number of fields.
func (e Entry) Len() int { return e.len }

// Fields yields views of each field and its value, in the order in which they were given.
func (e Entry) Fields() iter.Seq2[listpack.Entry, listpack.Entry] {
	return func(yield func(field, value listpack.Entry) bool) { e.eachField(yield) }
}

func (e *Entry) eachField(yield func(field, value listpack.Entry) bool) {
	values := e.body
	names := &values
	if e.flags&sameFieldsFlag != 0 {
		master := e.node.items.Cursor(firstFieldItem)
		names = &master
	}
	for range e.len {
		name := names.Entry()
		if names.Next(); !yield(name, values.Entry()) {
			return
		}
		values.Next()
	}
}

// Message returns a copy of e.
func (e Entry) Message() Message { return new(copier).message(&e) }

// A Message is a copy of an entry. The messages that one call returns share blocks of
// memory of a few kilobytes, and one string keeps its whole block alive. To keep only a
// few strings out of very many, copy them with [strings.Clone].
type Message struct {
	ID     ID
	Fields []string // pairs of a name and a value
}

// Get returns the first value of a field, if m has it.
func (m Message) Get(field string) (string, bool) {
	for i := 0; i+1 < len(m.Fields); i += 2 {
		if m.Fields[i] == field {
			return m.Fields[i+1], true
		}
	}
	return "", false
}
