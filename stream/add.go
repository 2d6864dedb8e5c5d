package stream

import (
	"cmp"
	"fmt"
	"math"

	"github.com/redisds/redisds/listpack"
)

// Add appends an entry in amortized O(1) time and returns its ID, like XADD with *. The
// fields are pairs of a name and a value. The ID is the current time or, if the clock has
// not passed the last ID, the next ID after that one. Add fails with [ErrFields],
// [ErrTooLarge] or [ErrExhausted].
func (s *Stream) Add(fields ...string) (ID, error) {
	id := ID{Millis: uint64(max(s.now(), 0))}
	if id.Millis <= s.counters.LastID.Millis {
		id, _ = s.counters.LastID.Next()
	}
	return s.add(id, fields)
}

// AddAt is like Add, but uses the given time and the next free sequence number, like XADD
// with an ID that ends in -*. It also fails with [ErrID] if the new ID would not be
// greater than the last ID.
func (s *Stream) AddAt(millis uint64, fields ...string) (ID, error) {
	id := ID{Millis: millis}
	if last := s.counters.LastID; millis == last.Millis && last.Seq < math.MaxUint64 {
		id.Seq = last.Seq + 1
	}
	return s.add(id, fields)
}

// AddID is like AddAt, but the caller chooses the whole ID.
func (s *Stream) AddID(id ID, fields ...string) error {
	_, err := s.add(id, fields)
	return err
}

func (s *Stream) add(id ID, fields []string) (ID, error) {
	// A listpack item takes at most itemOverhead bytes more than its text. An entry and
	// its master entry together have fewer than 2*len(fields)+8 items.
	const itemOverhead = 10
	var size int64
	for _, text := range fields {
		size += int64(len(text))
	}
	room := listpack.MaxSize - (2*int64(len(fields))+8)*itemOverhead - size
	switch last := s.counters.LastID; {
	case len(fields) == 0 || len(fields)%2 != 0:
		return ID{}, ErrFields
	case last == MaxID():
		return ID{}, ErrExhausted
	case !last.before(id):
		return ID{}, fmt.Errorf("%w: %v is not after %v", ErrID, id, last)
	case namesSize(fields) > room:
		return ID{}, ErrTooLarge
	}

	// A node that starts after the last ID has only tombstones. SetCounters can leave one, and
	// PushListpack any number.
	for s.tail != nil && !s.tail.master.before(id) {
		s.unlink(s.tail)
	}
	if !s.tailTakes(int(size), int(room)) {
		s.link(newNode(id, fields, s.sealTail()))
	}
	s.edit(s.tail, func() { s.tail.add(id, fields) })
	if s.len++; s.len == 1 {
		s.counters.FirstID = id
	}
	s.counters.LastID, s.written = id, true
	s.counters.EntriesAdded++
	return id, nil
}

// sealTail gives the last node a buffer that just fits it, and returns an empty list for
// the next node. That list reuses the old buffer unless the buffer is large, so the next
// node need not grow from nothing.
func (s *Stream) sealTail() (spare listpack.List[string]) {
	if s.tail == nil {
		return spare
	}
	if s.tail.items.MemoryUsage() <= 2*DefaultNodeMaxBytes {
		spare = s.tail.items
	}
	s.edit(s.tail, s.tail.items.Shrink)
	spare.DeleteRange(0, spare.Len())
	return spare
}

// namesSize returns the bytes of the field names, which a new node's master entry
// repeats.
func namesSize(fields []string) (size int64) {
	for i := 0; i < len(fields); i += 2 {
		size += int64(len(fields[i]))
	}
	return size
}

// tailTakes reports whether a new entry goes into the last node. It applies Redis's rule,
// which counts only the text of the new entry. room is the largest node size at which the
// entry still fits in a listpack.
func (s *Stream) tailTakes(size, room int) bool {
	if s.tail == nil || s.tail.items.Size() > room {
		return false
	}
	if most := cmp.Or(s.options.NodeMaxBytes, DefaultNodeMaxBytes); most > 0 && s.tail.items.Size()+size >= most {
		return false
	}
	live, deleted := s.tail.counts()
	most := cmp.Or(s.options.NodeMaxEntries, DefaultNodeMaxEntries)
	return most < 0 || live+deleted < most
}
