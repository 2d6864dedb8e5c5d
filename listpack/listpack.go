package listpack

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/position"
)

// MaxSize is the most bytes that a listpack may take, 1 GiB.
const MaxSize = 1 << 30

// ErrTooLarge means that a list would exceed [MaxSize]. The list is unchanged.
var ErrTooLarge = errors.New("listpack: larger than 1 GiB")

const (
	countField = 4
	headerSize = 6
	emptyBytes = "\x07\x00\x00\x00\x00\x00\xff"
)

// A List is a listpack whose methods take and return values of type T. It copies each
// value, and keeps no reference to it. The zero value is empty and ready to use. A List
// must not be copied after first use; call Clone.
type List[T ~string | ~[]byte] struct {
	buf   []byte // nil in the zero value
	count int
}

// Len returns the number of entries in O(1), like lpLength.
func (l *List[T]) Len() int { return l.count }

// Size returns the number of bytes in O(1), like lpBytes.
func (l *List[T]) Size() int { return max(len(l.buf), len(emptyBytes)) }

// MemoryUsage estimates the bytes of heap that l occupies, in O(1).
func (l *List[T]) MemoryUsage() int { return footprint.Of[List[T]]() + cap(l.buf) }

// Shrink releases the unused capacity of the buffer, in O(n) time.
func (l *List[T]) Shrink() { l.buf = slices.Clone(l.buf) }

// Clear removes all entries and releases the buffer.
func (l *List[T]) Clear() { *l = List[T]{} }

// Clone returns a copy of l, in O(n).
func (l *List[T]) Clone() *List[T] { return &List[T]{slices.Clone(l.buf), l.count} }

// PushFront adds v at the front in O(n), like lpPrepend. It fails only with [ErrTooLarge].
func (l *List[T]) PushFront(v T) error { return l.Insert(0, v) }

// PushBack adds v at the back in amortized O(1), like lpAppend. It fails only with
// [ErrTooLarge].
func (l *List[T]) PushBack(v T) error {
	if cap(l.buf)-len(l.buf) < len(v)+maxOverhead || len(l.buf) > MaxSize-len(v)-maxOverhead {
		return l.Insert(l.count, v)
	}
	// v is encoded in place. That is safe even if v is a view of this list, because only
	// the end marker is overwritten.
	l.buf = append(appendEntry(l.buf[:len(l.buf)-1], v), endMarker)
	l.recount(+1)
	return nil
}

// PopFront removes and returns the first value in O(n), if there is one.
func (l *List[T]) PopFront() (T, bool) { return l.pop(0) }

// PopBack removes and returns the last value in O(1), if there is one.
func (l *List[T]) PopBack() (T, bool) { return l.pop(-1) }

func (l *List[T]) pop(i int) (v T, ok bool) {
	if ok = l.count > 0; ok {
		v = l.Nth(i)
		l.DeleteRange(i, 1)
	}
	return v, ok
}

// Nth returns the value at index i, like lpSeek. It walks from the nearer end, and
// panics if i is out of range.
func (l *List[T]) Nth(i int) T {
	c := l.Cursor(position.Element(i, l.count))
	return c.Value()
}

// Insert adds v before index i, or at the back if i is Len, in O(n), like lpInsert.
// It panics if i is out of range, and fails only with [ErrTooLarge].
func (l *List[T]) Insert(i int, v T) error {
	c := l.Cursor(i)
	return c.Insert(v)
}

// Replace sets the value at index i in O(n), like lpReplace. It panics if i is out
// of range, and fails only with [ErrTooLarge].
func (l *List[T]) Replace(i int, v T) error {
	c := l.Cursor(position.Element(i, l.count))
	return c.Replace(v)
}

// DeleteRange removes up to count entries, starting at index i, in O(n) time, like
// lpDeleteRange. It panics if i is out of range or count is negative. Unlike a ziplist, a
// listpack never grows on a delete, so there is no error to return.
func (l *List[T]) DeleteRange(i, count int) {
	i, count = position.Run(i, count, l.count)
	l.splice(l.offsetOf(i), l.offsetOf(i+count), nil, -count)
}

// offsetOf walks from the nearer end to entry i, or to the end marker.
func (l *List[T]) offsetOf(i int) int {
	at := headerSize
	if i <= l.count/2 {
		for range i {
			at = after(l.buf, at)
		}
		return at
	}
	at = len(l.buf) - 1
	for range l.count - i {
		at = before(l.buf, at)
	}
	return at
}

// put replaces the bytes from start to end, which hold one entry or none, with v.
func (l *List[T]) put(start, end int, v T) error {
	room := MaxSize - l.Size() + end - start
	if len(v)-number.MaxIntLen > room {
		return ErrTooLarge
	}
	// v is encoded in a separate buffer, because it may be a view of this list.
	entry := appendEntry(make([]byte, 0, len(v)+maxOverhead), v)
	if len(entry) > room {
		return ErrTooLarge
	}
	l.splice(start, end, entry, 1-min(end-start, 1))
	return nil
}

func (l *List[T]) splice(start, end int, entry []byte, added int) {
	if l.buf == nil {
		l.buf = []byte(emptyBytes)
	}
	if len(entry) == end-start {
		copy(l.buf[start:], entry)
	} else {
		l.buf = slices.Replace(l.buf, start, end, entry...)
	}
	l.recount(added)
}

// recount brings the header up to date.
func (l *List[T]) recount(added int) {
	l.count += added
	binary.LittleEndian.PutUint32(l.buf, uint32(len(l.buf)))
	binary.LittleEndian.PutUint16(l.buf[countField:], uint16(min(l.count, math.MaxUint16)))
}

// All yields each index with a view of its entry, from front to back, without allocating.
// The loop body must not change the list; use a [Cursor] for that.
func (l *List[T]) All() iter.Seq2[int, Entry] {
	return func(yield func(int, Entry) bool) {
		for c := l.Cursor(0); c.Valid(); c.index++ {
			e := entryAt(l.buf, c.at)
			if c.at = after(l.buf, c.at); !yield(c.index, e) {
				return
			}
		}
	}
}

// Backward is like All, from back to front.
func (l *List[T]) Backward() iter.Seq2[int, Entry] {
	return func(yield func(int, Entry) bool) {
		for c := l.Cursor(l.count); c.Prev(); {
			if !yield(c.index, c.Entry()) {
				return
			}
		}
	}
}

// Values yields a copy of each value, from front to back. The loop must not change
// the list.
func (l *List[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) { l.All()(func(_ int, e Entry) bool { return yield(value[T](e)) }) }
}
