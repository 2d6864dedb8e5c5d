package object

import (
	"io"
	"iter"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/quicklist"
	"github.com/redisds/redisds/ziplist"
)

// A List is a sequence of strings. Indexes may be negative, and -1 is the last
// value. The zero value is empty, with the default [Config].
type List struct {
	config  *Config
	seq     sequence          // nil in the zero value
	options quicklist.Options // as the config had them when the list was made
}

// NewList returns an empty list, or [ErrOptions] if the config's list settings
// are out of range. The config may be nil.
func NewList(config *Config) (*List, error) {
	seq, err := config.newSequence()
	if err != nil {
		return nil, err
	}
	return &List{config, seq, config.quicklistOptions()}, nil
}

// values returns the structure to read or to delete from.
func (l *List) values() sequence {
	if l.seq == nil {
		return quickSequence{new(quicklist.List[string])}
	}
	return l.seq
}

// roomFor returns the structure to put v in. It first converts the list if its encoding
// cannot hold length values including v.
func (l *List) roomFor(v string, length int) sequence {
	l.seq = l.values()
	switch z := l.seq.(type) {
	case *zipSequence:
		if !l.config.listLimits().allow(&z.List, length, v) {
			l.seq = z.promote()
		}
	case *oneNode:
		if !z.hasRoom(v, length) {
			l.seq = z.clone()
		}
	}
	return l.seq
}

// Encoding returns quicklist or, with LegacyLists, ziplist or linkedlist.
func (l *List) Encoding() Encoding { return l.values().encoding() }

// Len returns the number of values in O(1), like LLEN.
func (l *List) Len() int {
	if l.seq == nil {
		return 0
	}
	return l.seq.Len()
}

// PushFront adds each value at the front in turn and returns the new length, in O(1) for
// each value, like LPUSH.
func (l *List) PushFront(values ...string) int {
	for _, v := range values {
		l.roomFor(v, l.Len()+1).PushFront(v)
	}
	return l.Len()
}

// PushBack adds each value at the back and returns the new length, in O(1) for each
// value, like RPUSH.
func (l *List) PushBack(values ...string) int {
	for _, v := range values {
		l.roomFor(v, l.Len()+1).PushBack(v)
	}
	return l.Len()
}

// PopFront removes and returns the first value, if any, in O(1), like LPOP.
func (l *List) PopFront() (string, bool) { return l.values().PopFront() }

// PopBack removes and returns the last value, if any, in O(1), like RPOP.
func (l *List) PopBack() (string, bool) { return l.values().PopBack() }

// An End is one end of a list.
type End bool

// The ends, which Redis calls LEFT and RIGHT.
const (
	Front End = false
	Back  End = true
)

// Move pops a value from one end of l, if there is one, and pushes it onto an
// end of dst, which may be l. It takes O(1), like LMOVE.
func (l *List) Move(dst *List, from, to End) (string, bool) {
	pop, push := l.PopFront, dst.PushFront
	if from == Back {
		pop = l.PopBack
	}
	if to == Back {
		push = dst.PushBack
	}
	v, ok := pop()
	if ok {
		push(v)
	}
	return v, ok
}

// Get returns the value at index i, if there is one, in O(n), like LINDEX.
func (l *List) Get(i int) (string, bool) {
	if i, ok := position.Find(i, l.Len()); ok {
		return l.seq.Nth(i), true
	}
	return "", false
}

// Set replaces the value at index i in O(n), like LSET. It fails with
// [ErrOutOfRange].
func (l *List) Set(i int, v string) error {
	i, ok := position.Find(i, l.Len())
	if !ok {
		return ErrOutOfRange
	}
	l.roomFor(v, l.Len()).Replace(i, v)
	return nil
}

// InsertBefore adds v before the first value equal to pivot, and reports whether
// there is one, in O(n), like LINSERT.
func (l *List) InsertBefore(pivot, v string) bool { return l.insertNear(pivot, 0, v) }

// InsertAfter is like [List.InsertBefore], but adds v after the pivot.
func (l *List) InsertAfter(pivot, v string) bool { return l.insertNear(pivot, 1, v) }

func (l *List) insertNear(pivot string, offset int, v string) bool {
	found := l.Positions(pivot, PositionOptions{Count: 1})
	if len(found) > 0 {
		l.roomFor(v, l.Len()+1).Insert(found[0]+offset, v)
	}
	return len(found) > 0
}

// PositionOptions narrow a search for a value. The zero value finds every match.
type PositionOptions struct {
	From   End // where the search starts
	Skip   int // the number of matches to skip: LPOS's RANK minus 1
	Count  int // if positive, the maximum number of matches to return
	MaxLen int // if positive, the maximum number of values to compare
}

// Positions returns the indexes of the values equal to v, in the order found, in
// O(n), like LPOS.
func (l *List) Positions(v string, options PositionOptions) []int {
	var found []int
	entries, skip, seen := l.values().All(), options.Skip, 0
	if options.From == Back {
		entries = l.values().Backward()
	}
	for i, e := range entries {
		switch {
		case e.Compare(v) != 0:
		case skip > 0:
			skip--
		default:
			found = append(found, i)
		}
		if seen++; seen == options.MaxLen || options.Count > 0 && len(found) == options.Count {
			break
		}
	}
	return found
}

// Remove deletes values equal to v and returns how many, in O(n), like LREM. A positive
// count deletes that many from the front, a negative count that many from the back, and 0
// deletes them all.
func (l *List) Remove(v string, count int) int { return l.values().Remove(v, count) }

// Trim keeps only the indexes from first to last inclusive, like LTRIM.
func (l *List) Trim(first, last int) {
	start, end := position.Clamp(first, last, l.Len())
	l.values().DeleteRange(0, start)
	l.values().DeleteRange(end-start, l.Len())
}

// Clear removes all values. A legacy list becomes a ziplist again.
func (l *List) Clear() {
	switch seq := l.values().(type) {
	case quickSequence:
		seq.Clear()
	case *oneNode:
		seq.Clear()
	default:
		l.seq = new(zipSequence)
	}
}

// Range yields the values from first to last inclusive, like LRANGE. A range that reaches
// outside l is cut to fit. The loop must not change l.
func (l *List) Range(first, last int) iter.Seq[string] {
	return func(yield func(string) bool) { l.values().Range(first, last)(valueOnly(yield)) }
}

// Values yields every value from front to back. The loop must not change l.
func (l *List) Values() iter.Seq[string] { return l.Range(0, -1) }

func valueOnly(yield func(string) bool) func(int, ziplist.Entry) bool {
	return func(_ int, e ziplist.Entry) bool { return yield(e.String()) }
}

// Clone returns a copy of l in the same encoding, in O(n), like COPY.
func (l *List) Clone() *List { return &List{l.config, l.values().clone(), l.options} }

// Ziplists returns the bytes that Redis would hold: those of each quicklist node,
// uncompressed, or of the one ziplist. It reports false for a linked list, or
// if a value is too large for a ziplist.
func (l *List) Ziplists() ([][]byte, bool) { return l.values().ziplists() }

// MemoryUsage implements [Object].
func (l *List) MemoryUsage() int {
	if l.seq == nil {
		return footprint.Of[List]()
	}
	return footprint.Of[List]() + l.seq.MemoryUsage()
}

// Dump implements [Object].
func (l *List) Dump(w io.Writer) error { return l.values().Dump(w) }

// Validate implements [Object].
func (l *List) Validate() error { return l.values().Validate() }
