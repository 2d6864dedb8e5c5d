package stream

import (
	"errors"
	"fmt"
	"time"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/rax"
)

// An operation that returns one of these errors leaves the stream unchanged.
var (
	// ErrID means that an ID cannot be parsed, or is not greater than an ID that it must
	// follow.
	ErrID = errors.New("stream: invalid ID")
	// ErrExhausted means that the stream has used the last possible ID.
	ErrExhausted = errors.New("stream: no ID is left")
	// ErrFields means that an entry has no field, or a field has no value.
	ErrFields = errors.New("stream: an entry needs pairs of a field and a value")
	// ErrTooLarge means that an entry would not fit a listpack.
	ErrTooLarge = errors.New("stream: entry is larger than 1 GiB")
	// ErrGroupExists means that a group's name is taken.
	ErrGroupExists = errors.New("stream: group exists already")
	// ErrCorrupt means that the parts of a stream that is being restored do not agree.
	ErrCorrupt = errors.New("stream: corrupt data")
)

// Options limits the size of a node, like Redis's stream-node-max-bytes and
// stream-node-max-entries. A field left at zero gives the default, and a negative one
// means no limit.
//
// As in Redis, only the text of a new entry is checked against NodeMaxBytes, so a node
// can exceed that limit by the encoding overhead of its last entry. An entry that is
// larger than the limit gets a node of its own.
type Options struct {
	NodeMaxBytes   int // default 4,096
	NodeMaxEntries int // default 100; deleted entries that are still in the node count too
}

// The defaults of [Options].
const (
	DefaultNodeMaxBytes   = 4096
	DefaultNodeMaxEntries = 100
)

// A Stream is a log of entries. The zero value is empty and ready to use, with the default
// [Options] and the system's clock. A Stream must not be copied after first use; call Clone.
type Stream struct {
	nodes    index[node]
	tail     *node // the last node
	len      int
	counters Counters
	groups   rax.Tree[*group]

	options Options
	clock   func() time.Time
	memory  int  // bytes in use, except for the Stream itself and the tree of groups
	changes uint // lets a loop notice that the entries changed
	written bool
}

// Counters holds what a stream records about its history, as XINFO STREAM shows it.
type Counters struct {
	FirstID      ID     // the ID of the first entry; meaningless if the stream is empty
	LastID       ID     // the last ID assigned, even if its entry has been removed
	MaxDeletedID ID     // the greatest ID that Delete has removed; trimming does not count
	EntriesAdded uint64 // the number of entries ever added
}

// SetOptions changes the limits of s. They apply to entries that are added afterward.
func (s *Stream) SetOptions(options Options) { s.options = options }

// SetClock sets the clock that s uses for automatic IDs and delivery times. Nil means
// [time.Now].
func (s *Stream) SetClock(now func() time.Time) { s.clock = now }

func (s *Stream) now() int64 {
	if s.clock != nil {
		return s.clock().UnixMilli()
	}
	return time.Now().UnixMilli()
}

// Len returns the number of entries in O(1), like XLEN.
func (s *Stream) Len() int { return s.len }

// IsNew reports whether s has never had an entry or a group, and has never had its
// counters set. A stream that has become empty is not new, and a keyspace keeps its key.
func (s *Stream) IsNew() bool { return !s.written }

// Counters returns the counters of s, in O(1).
func (s *Stream) Counters() Counters { return s.counters }

// SetCounters replaces the counters of s, like XSETID. It fails with [ErrID] if they
// contradict the entries: if FirstID is not the first entry's ID, LastID is less than the
// last entry's ID, or EntriesAdded is less than the number of entries.
func (s *Stream) SetCounters(c Counters) error {
	switch last, found := s.lastEntry(); {
	case found && c.FirstID != s.counters.FirstID:
		return fmt.Errorf("%w: the first entry is %v, not %v", ErrID, s.counters.FirstID, c.FirstID)
	case found && c.LastID.before(last):
		return fmt.Errorf("%w: %v is before the last entry, %v", ErrID, c.LastID, last)
	case c.EntriesAdded < uint64(s.len):
		return fmt.Errorf("%w: %d entries were added, but there are %d", ErrID, c.EntriesAdded, s.len)
	}
	s.counters, s.written = c, true
	return nil
}

// Clear removes all entries and groups and resets the counters, so that IsNew is true
// again. It keeps the options and the clock.
func (s *Stream) Clear() {
	for _, g := range s.groups.All() {
		g.deleted = true
	}
	*s = Stream{options: s.options, clock: s.clock, changes: s.changes + 1}
}

// Clone returns a copy of s with its groups, in O(n), like COPY.
func (s *Stream) Clone() *Stream {
	c := &Stream{len: s.len, counters: s.counters, options: s.options, clock: s.clock, written: s.written}
	for n := range s.allNodes() {
		c.link(&node{master: n.master, items: *n.items.Clone()})
	}
	for g := range s.Groups() {
		g.copyTo(c)
	}
	return c
}

var streamSize = footprint.Of[Stream]()

// MemoryUsage estimates the bytes of heap that s occupies, with its groups, in O(1).
func (s *Stream) MemoryUsage() int { return streamSize + s.memory + inside(&s.groups) }

// inside returns the memory that t uses beyond its own struct, which its owner already
// counts.
func inside[V any](t *rax.Tree[V]) int { return t.MemoryUsage() - new(rax.Tree[V]).MemoryUsage() }

// must panics on a listpack error. None can happen, because a node is either far below a
// listpack's size limit or was checked against it.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
