package listpack

import (
	"fmt"

	"github.com/redisds/redisds/internal/position"
)

// A Cursor is a position in a list: on an entry, or just off either end. It moves to the
// next or previous entry in O(1) time, and edits the list without searching again.
//
// Changing the list other than through the cursor makes the cursor invalid. Using an
// invalid cursor panics if the list's size in bytes has changed; other changes are not
// detected.
type Cursor[T ~string | ~[]byte] struct {
	list      *List[T]
	at, index int // index is -1 before the first entry
	size      int // the list's size when the cursor last used it
}

// Cursor returns a cursor on index i, or off the back if i is Len. It walks from
// the nearer end, and panics if i is out of range.
func (l *List[T]) Cursor(i int) Cursor[T] {
	i = position.Gap(i, l.count)
	return Cursor[T]{l, l.offsetOf(i), i, l.Size()}
}

// Valid reports whether c is on an entry.
func (c *Cursor[T]) Valid() bool {
	if c.size != c.list.Size() {
		panic("listpack: list changed under a cursor or a loop")
	}
	return c.index >= 0 && c.index < c.list.count
}

// Index returns the index of the entry. It is -1 if c is off the front, and Len if c is
// off the back.
func (c *Cursor[T]) Index() int { return c.index }

// offset returns where the entry starts.
func (c *Cursor[T]) offset() int {
	if !c.Valid() {
		panic("listpack: cursor is not on an entry")
	}
	return c.at
}

// Entry returns a view of the entry. It panics if c is not on one.
func (c *Cursor[T]) Entry() Entry { return entryAt(c.list.buf, c.offset()) }

// Value returns a copy of the entry's value. It panics if c is not on one.
func (c *Cursor[T]) Value() T { return value[T](c.Entry()) }

// Next steps toward the back, like lpNext, and reports whether c is on an entry.
func (c *Cursor[T]) Next() bool {
	if c.Valid() {
		c.at = after(c.list.buf, c.at)
	}
	c.index = min(c.index+1, c.list.count)
	return c.index < c.list.count
}

// Prev steps toward the front, like lpPrev, and reports whether c is on an entry.
func (c *Cursor[T]) Prev() bool {
	if c.index = max(c.index-1, -1); c.Valid() {
		c.at = before(c.list.buf, c.at)
	}
	return c.index >= 0
}

// Find moves c to the first entry equal to v, like lpFind. It compares the current entry
// and then every stride-th entry after it. If none is equal, it moves c off the back and
// returns false. It takes O(n) time, and panics if stride is less than 1.
func (c *Cursor[T]) Find(v T, stride int) bool {
	if stride < 1 {
		panic(fmt.Sprintf("listpack: stride %d is below 1", stride))
	}
	c.index = max(c.index, 0)
	for text, first := string(v), c.index; c.Valid(); c.Next() {
		if (c.index-first)%stride == 0 && c.Entry().Compare(text) == 0 {
			return true
		}
	}
	return false
}

// Insert adds v before the current entry, and moves c onto the new entry. If c is off one
// end of the list, v is added at that end. Insert takes O(n) time, and fails only with
// [ErrTooLarge].
func (c *Cursor[T]) Insert(v T) error {
	c.Valid()
	return c.put(c.at, v)
}

// Replace sets the entry's value, in O(n). It panics if c is not on an entry, and
// fails only with [ErrTooLarge].
func (c *Cursor[T]) Replace(v T) error { return c.put(after(c.list.buf, c.offset()), v) }

func (c *Cursor[T]) put(end int, v T) error {
	err := c.list.put(c.at, end, v)
	if err == nil {
		c.index, c.size = max(c.index, 0), c.list.Size()
	}
	return err
}

// Delete removes the current entry in O(n) time, and moves c to the next entry or off the
// back. It panics if c is not on an entry.
func (c *Cursor[T]) Delete() {
	c.list.splice(c.at, after(c.list.buf, c.offset()), nil, -1)
	c.size = c.list.Size()
}
