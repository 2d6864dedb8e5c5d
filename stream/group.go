package stream

import (
	"iter"
	"strings"
	"time"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/rax"
)

// A Group is a consumer group: it divides a stream's entries among its consumers. A Group
// value is a handle, and may be copied. Get one from [Stream.CreateGroup] or
// [Stream.Group]. Using the zero Group panics, and so does changing a group that has been
// deleted.
type Group struct {
	stream *Stream
	*group
}

type group struct {
	name        string
	lastID      ID
	entriesRead int64
	pending     index[delivery]
	consumers   rax.Tree[*consumer]
	memory      int // the bytes of Stream.memory that belong to this group
	deleted     bool
}

type consumer struct {
	name    string
	seenAt  int64
	pending index[delivery]
}

// UnknownEntriesRead is a group's count of entries read when that count cannot be
// determined.
const UnknownEntriesRead = -1

var groupSize, consumerSize = footprint.Of[group](), footprint.Of[consumer]()

// CreateGroup adds a group that will deliver the entries whose IDs are greater than
// after, like XGROUP CREATE. Pass the zero ID to deliver all entries, or the LastID of
// [Stream.Counters] to deliver only new ones. If the name is taken, CreateGroup returns
// the existing group unchanged, and [ErrGroupExists].
func (s *Stream) CreateGroup(name string, after ID) (Group, error) {
	if g, exists := s.Group(name); exists {
		return g, ErrGroupExists
	}
	g := Group{s, &group{name: strings.Clone(name), lastID: after, entriesRead: UnknownEntriesRead}}
	s.groups.Set(name, g.group)
	s.written = true
	g.grow(groupSize + footprint.Bytes(len(name)))
	return g, nil
}

// Group returns the group with the given name, if there is one.
func (s *Stream) Group(name string) (Group, bool) {
	if g, ok := s.groups.Get(name); ok {
		return Group{s, g}, true
	}
	return Group{}, false
}

// Groups yields the groups in the order of their names, like XINFO GROUPS.
func (s *Stream) Groups() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		s.groups.All()(func(_ string, g *group) bool { return yield(Group{s, g}) })
	}
}

// DeleteGroup removes a group with its consumers and its list of pending entries, and
// reports whether the group was present, like XGROUP DESTROY.
func (s *Stream) DeleteGroup(name string) bool {
	g, found := s.groups.Delete(name)
	if found {
		s.memory, g.deleted = s.memory-g.memory, true
	}
	return found
}

func (g Group) mustBeLive() {
	if g.group == nil || g.deleted {
		panic("stream: Group has been deleted, or was not made by CreateGroup")
	}
}

func (g Group) grow(bytes int) { g.memory, g.stream.memory = g.memory+bytes, g.stream.memory+bytes }

// Name returns the name of g.
func (g Group) Name() string { return g.name }

// LastID returns the last delivered ID of g. The next Read starts after that ID.
func (g Group) LastID() ID { return g.lastID }

// EntriesRead returns how many of the entries ever added have an ID up to and including
// LastID, or [UnknownEntriesRead].
func (g Group) EntriesRead() int64 { return g.entriesRead }

// Seek sets LastID and EntriesRead, like XGROUP SETID. Pending entries stay pending.
func (g Group) Seek(after ID, entriesRead int64) {
	g.mustBeLive()
	g.lastID, g.entriesRead = after, entriesRead
}

// A Consumer describes one reader of a group.
type Consumer struct {
	Name    string
	SeenAt  time.Time // when the consumer was created, or last read or claimed entries
	Pending int
}

func (c *consumer) describe() Consumer {
	return Consumer{c.name, time.UnixMilli(c.seenAt), c.pending.Len()}
}

// Consumers yields the consumers in the order of their names, like XINFO CONSUMERS.
func (g Group) Consumers() iter.Seq[Consumer] {
	return func(yield func(Consumer) bool) {
		g.consumers.All()(func(_ string, c *consumer) bool { return yield(c.describe()) })
	}
}

// CreateConsumer adds a consumer and reports whether it is new, like XGROUP
// CREATECONSUMER. Reading and claiming also create the consumer when they need to.
func (g Group) CreateConsumer(name string) bool {
	g.mustBeLive()
	_, exists := g.consumers.Get(name)
	if !exists {
		g.see(name, g.stream.now())
	}
	return !exists
}

// see returns the named consumer, creating it if necessary, and sets its seen time.
func (g Group) see(name string, now int64) *consumer {
	c, exists := g.consumers.Get(name)
	if !exists {
		before := g.consumers.MemoryUsage()
		c = &consumer{name: strings.Clone(name)}
		g.consumers.Set(name, c)
		g.grow(g.consumers.MemoryUsage() - before + consumerSize + footprint.Bytes(len(name)))
	}
	c.seenAt = now
	return c
}

// DeleteConsumer removes a consumer, and returns how many entries were pending for it,
// like XGROUP DELCONSUMER. Those entries stop being pending, so claim them first if they
// must still be processed.
func (g Group) DeleteConsumer(name string) (pending int) {
	g.mustBeLive()
	c, exists := g.consumers.Get(name)
	if !exists {
		return 0
	}
	for d := range deliveriesFrom(&c.pending, ID{}) {
		g.settle(d)
		pending++
	}
	before := g.consumers.MemoryUsage()
	g.consumers.Delete(name)
	g.grow(g.consumers.MemoryUsage() - before - inside(&c.pending.Tree) - consumerSize - footprint.Bytes(len(name)))
	return pending
}

func (g Group) copyTo(s *Stream) {
	copied, _ := s.CreateGroup(g.name, g.lastID)
	copied.entriesRead = g.entriesRead
	for _, c := range g.consumers.All() {
		owner := copied.see(c.name, c.seenAt)
		for d := range deliveriesFrom(&c.pending, ID{}) {
			*copied.assign(d.id, owner) = delivery{d.id, owner, d.at, d.count}
		}
	}
}
