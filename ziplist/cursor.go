package ziplist

import (
	"fmt"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/position"
)

// A Cursor is a position in a list: on an entry, before the first entry, or after the
// last. It moves by one entry in O(1), and edits the list at its position without
// searching for it again.
//
// Any change to the list that is not made through the cursor makes the cursor invalid.
// Using an invalid cursor panics if the list's length or size has changed. Other changes
// are not detected.
type Cursor[T ~string | ~[]byte] struct {
	list      *List[T]
	at, index int // index is -1 before the first entry
	size, len int // the list's, when the cursor last saw it
}

// Cursor returns a cursor on index i, or after the last entry if i is Len. It walks from
// the nearer end, and panics if i is out of range.
func (l *List[T]) Cursor(i int) Cursor[T] {
	i = position.Gap(i, l.Len())
	return Cursor[T]{list: l, at: l.offsetOf(i), index: i, size: l.size(), len: l.Len()}
}

// Valid reports whether c is on an entry.
func (c *Cursor[T]) Valid() bool { return c.index >= 0 && c.index < c.len }

// Index returns the index of the current entry. It returns -1 if c is before the first
// entry, and the list's Len if c is after the last.
func (c *Cursor[T]) Index() int { return c.index }

// Entry returns a view of the entry. It panics if c is not on one.
func (c *Cursor[T]) Entry() Entry {
	e, _ := entryAt(c.list.bytes(), c.offset())
	return e
}

// Value returns a copy of the entry's value. It panics if c is not on one.
func (c *Cursor[T]) Value() T { return value[T](c.Entry()) }

// Next steps toward the back, like ziplistNext, and reports whether c is on an
// entry.
func (c *Cursor[T]) Next() bool {
	if c.Valid() {
		c.at = after(c.list.bytes(), c.offset())
	}
	c.index = min(c.index+1, c.len)
	return c.Valid()
}

// Prev steps toward the front, like ziplistPrev, and reports whether c is on
// an entry.
func (c *Cursor[T]) Prev() bool {
	c.mustBeCurrent()
	c.at -= c.list.sizeBefore(c.at)
	c.index = max(c.index-1, -1)
	return c.Valid()
}

// Find moves c to the first entry equal to v, like ziplistFind. It compares the current
// entry, and then moves forward by stride entries at a time. A stride of 2 searches the
// fields of a hash and skips its values. If no entry matches, Find leaves c after the
// last entry and returns false. It takes O(n), and panics if stride is below 1.
func (c *Cursor[T]) Find(v T, stride int) bool {
	if stride < 1 {
		panic(fmt.Sprintf("ziplist: stride %d is below 1", stride))
	}
	c.mustBeCurrent()
	// Integers are compared by value: old dumps store them wider than needed.
	n, numeric := number.ParseInt(v)
	b, at, i := c.list.bytes(), c.at, max(c.index, 0)
	for skip := 0; i < c.len; i, skip = i+1, skip-1 {
		tag, start := b[at+1], at+2
		end := start + int(tag)
		if tag >= str14 || b[at] == widePrevlen { // otherwise a short string, as most are
			tag, start, end = locate(b, at)
		}
		if skip == 0 {
			skip = stride
			// Keys often differ in their last byte, and checking it is cheaper than a
			// full comparison.
			if tag < int16Tag && end-start == len(v) && (len(v) == 0 || b[end-1] == v[len(v)-1]) && string(b[start:end]) == string(v) ||
				tag >= int16Tag && numeric && decodeInt(tag, b[start:end]) == n {
				break
			}
		}
		at = end
	}
	c.at, c.index = at, i
	return c.Valid()
}

// Insert adds v before the current entry, and moves c to the new entry. If c is before
// the first entry or after the last, v goes to that end of the list. Insert takes O(n),
// and fails only with [ErrTooLarge].
func (c *Cursor[T]) Insert(v T) error {
	c.mustBeCurrent()
	return c.edited(c.list.insertAt(c.at, v))
}

// Replace sets the entry's value, in O(n) unless its size stays the same. It
// panics if c is not on an entry, and fails only with [ErrTooLarge].
func (c *Cursor[T]) Replace(v T) error { return c.edited(c.list.replaceAt(c.offset(), v)) }

// Delete removes the current entry in O(n), and moves c to the position that followed it.
// It panics if c is not on an entry. Like [List.DeleteRange], it can fail with
// [ErrTooLarge].
func (c *Cursor[T]) Delete() error {
	at := c.offset()
	return c.edited(c.list.splice(at, after(c.list.bytes(), at), 1, nil))
}

func (c *Cursor[T]) edited(err error) error {
	if err == nil {
		c.index, c.size, c.len = max(c.index, 0), c.list.size(), c.list.Len()
	}
	return err
}

// offset returns the offset of the current entry. It panics if c is not on one.
func (c *Cursor[T]) offset() int {
	if !c.Valid() {
		panic("ziplist: cursor is not on an entry")
	}
	c.mustBeCurrent()
	return c.at
}

func (c *Cursor[T]) mustBeCurrent() {
	if c.size != c.list.size() || c.len != c.list.Len() {
		panic("ziplist: list changed under a cursor or a loop")
	}
}
