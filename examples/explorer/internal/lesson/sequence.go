package lesson

import (
	"errors"
	"fmt"
)

const (
	maxValues        = 24
	maxSequenceBytes = 50_000
)

// A sequence is what the four kinds of list have in common. Their lessons share their
// operations, so that a reader can run one script on any of them.
type sequence interface {
	Len() int
	PushFront(v string) error
	PushBack(v string) error
	Insert(i int, v string) error
	Replace(i int, v string) error
	DeleteRange(i, count int) error
}

// An edit says which values an operation removed and added. Comparing values would not tell,
// since a list may hold equal ones.
type edit struct{ at, removed, added int }

// origin returns the index that the value now at i had before the edit, or false if it is new.
func (e edit) origin(i int) (int, bool) {
	if i < e.at {
		return i, true
	}
	return i - e.added + e.removed, i >= e.at+e.added
}

func (e edit) String() string {
	switch {
	case e.removed == 0:
		return fmt.Sprintf("%s went in at index %d", count(e.added, "value"), e.at)
	case e.added == 0:
		return fmt.Sprintf("the list lost %s at index %d", count(e.removed, "value"), e.at)
	}
	return fmt.Sprintf("the value at index %d was replaced", e.at)
}

// An editor offers the operations of a sequence, and remembers the last edit.
type editor struct {
	list sequence
	last edit
}

func (e *editor) operations() []Operation {
	return []Operation{
		{"rpush VALUE...", "adds values at the back", func(args []string) error {
			e.last = edit{at: e.list.Len(), added: len(args)}
			return each(e.list.PushBack)(args)
		}},
		{"lpush VALUE...", "adds values at the front", func(args []string) error {
			e.last = edit{added: len(args)}
			return each(e.list.PushFront)(args)
		}},
		{"insert INDEX VALUE", "adds a value there; indexes start at 0", e.insert},
		{"replace INDEX VALUE", "changes the value at that index", e.replace},
		{"delete INDEX [COUNT]", "removes one value, or COUNT of them", e.delete},
	}
}

func (e *editor) insert(args []string) error {
	i, err := number("INDEX", args[0], 0, e.list.Len())
	if err != nil {
		return err
	}
	e.last = edit{at: i, added: 1}
	return e.list.Insert(i, args[1])
}

func (e *editor) replace(args []string) error {
	i, err := e.index(args[0])
	if err != nil {
		return err
	}
	e.last = edit{at: i, removed: 1, added: 1}
	return e.list.Replace(i, args[1])
}

func (e *editor) delete(args []string) error {
	i, err := e.index(args[0])
	n := 1
	if err == nil && len(args) > 1 {
		n, err = number("COUNT", args[1], 1, e.list.Len()-i)
	}
	if err != nil {
		return err
	}
	e.last = edit{at: i, removed: n}
	return e.list.DeleteRange(i, n)
}

func (e *editor) index(arg string) (int, error) {
	if e.list.Len() == 0 {
		return 0, errors.New("the list is empty")
	}
	return number("INDEX", arg, 0, e.list.Len()-1)
}

// editBy returns the edit that the last operation made, or none for the zero call.
func (e *editor) editBy(last call) edit {
	if last.verb == "" {
		return edit{}
	}
	return e.last
}

func checkSequence(values, bytes int) error {
	if err := atMost(values, maxValues, "values"); err != nil {
		return err
	}
	return atMost(bytes, maxSequenceBytes, "bytes")
}
