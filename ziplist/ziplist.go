package ziplist

import (
	"errors"
	"fmt"
	"slices"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/position"
)

// MaxSize is the most bytes that a ziplist may take, 1 GiB.
const MaxSize = 1 << 30

// ErrTooLarge means that a list would pass [MaxSize]. The list is unchanged.
var ErrTooLarge = errors.New("ziplist: larger than 1 GiB")

// A List is a ziplist whose methods take and return values of type T. It copies each
// value, and keeps no reference to it. The zero value is empty and ready to use. A List
// must not be copied after first use; call Clone.
type List[T ~string | ~[]byte] struct {
	buffer
}

// Len returns the number of entries in O(1), like ziplistLen.
func (l *List[T]) Len() int { return int(l.count) }

// Size returns the number of bytes in O(1), like ziplistBlobLen.
func (l *List[T]) Size() int { return l.size() }

// Cap returns the size of the buffer in bytes, including the spare room.
func (l *List[T]) Cap() int { return cap(l.buf) }

// MemoryUsage estimates the bytes of heap that l occupies, in O(1).
func (l *List[T]) MemoryUsage() int { return footprint.Of[buffer]() + cap(l.buf) }

// Grow makes room for n more bytes at the back, but not for more than [MaxSize] in all.
// If the list is empty, pushes at either end can use that room. Grow panics if n is
// negative.
func (l *List[T]) Grow(n int) {
	if n < 0 {
		panic(fmt.Sprintf("ziplist: cannot grow by %d", n))
	}
	switch need := l.size() + min(n, MaxSize-l.size()); {
	case need > cap(l.buf):
		l.moveTo(allocate(need), 0)
	case need > cap(l.buf)-l.roomInFront():
		l.moveTo(l.buf, 0)
	}
}

// Shrink frees the spare room, in O(n).
func (l *List[T]) Shrink() { *l = *l.Clone() }

// Clear removes all entries and frees the buffer.
func (l *List[T]) Clear() { *l = List[T]{} }

// Clone returns a copy of l with no spare room, in O(n).
func (l *List[T]) Clone() *List[T] {
	if l.count == 0 {
		return new(List[T])
	}
	return &List[T]{buffer{buf: slices.Clone(l.bytes()), count: l.count}}
}

// Nth returns the value at index i, like ziplistIndex. It walks from the
// nearer end, and panics if i is out of range.
func (l *List[T]) Nth(i int) T {
	c := l.Cursor(position.Element(i, l.Len()))
	return c.Value()
}

// Insert adds v before index i, or at the back if i is Len, in O(n), like
// ziplistInsert. It panics if i is out of range, and fails only with
// [ErrTooLarge].
func (l *List[T]) Insert(i int, v T) error {
	return l.insertAt(l.offsetOf(position.Gap(i, l.Len())), v)
}

// Replace sets the value at index i in O(n), like ziplistReplace. It panics if
// i is out of range, and fails only with [ErrTooLarge].
func (l *List[T]) Replace(i int, v T) error {
	return l.replaceAt(l.offsetOf(position.Element(i, l.Len())), v)
}

// DeleteRange removes up to count entries, starting at index i, in O(n), like
// ziplistDeleteRange. It panics if i is out of range or count is negative. A delete from
// the middle can start a cascade that makes the list larger, so it can fail with
// [ErrTooLarge].
func (l *List[T]) DeleteRange(i, count int) error {
	i, count = position.Run(i, count, l.Len())
	if count == 0 {
		return nil
	}
	return l.splice(l.offsetOf(i), l.offsetOf(i+count), count, nil)
}

// Remove deletes values equal to v and returns how many it deleted, like LREM. A positive
// count deletes the first count matches, a negative count the last -count, and zero
// deletes all. Each delete takes O(n). If one fails with [ErrTooLarge], as in
// [List.DeleteRange], Remove stops there.
func (l *List[T]) Remove(v T, count int) (removed int, err error) {
	v = bytestring.Detach(v)
	c, text := l.Cursor(0), string(v)
	next := func() bool { return c.Find(v, 1) }
	if count < 0 {
		c, count = l.Cursor(l.Len()), -count
		next = func() bool {
			for c.Prev() {
				if c.Entry().Compare(text) == 0 {
					return true
				}
			}
			return false
		}
	}
	for ; (count == 0 || removed != count) && next(); removed++ {
		if err := c.Delete(); err != nil {
			return removed, err
		}
	}
	return removed, nil
}

func (l *List[T]) insertAt(at int, v T) error {
	if len(v)-number.MaxIntLen > MaxSize-l.size() {
		return ErrTooLarge
	}
	// v may point into this list's own buffer, so it is copied if any entry has to move.
	room := len(v) + maxOverhead + widening
	staysPut := at == l.end() && room <= l.roomBehind() || at == headerSize && room <= l.roomInFront()
	if !staysPut {
		v = bytestring.Detach(v)
	}
	e := encode(v)
	return l.splice(at, at, 0, &e)
}

func (l *List[T]) replaceAt(at int, v T) error {
	if len(v) > MaxSize {
		return ErrTooLarge
	}
	b, e := l.bytes(), encode(v)
	start, end := at+widthAt(b, at), after(b, at)
	if e.size == end-start {
		e.put(b[start:])
		return nil
	}
	e.text = bytestring.Detach(e.text)
	return l.splice(at, end, 1, &e)
}
