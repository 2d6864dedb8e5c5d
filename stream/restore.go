package stream

import (
	"fmt"
	"iter"
	"time"
)

// These methods save and restore a stream in the order that an RDB file uses: the nodes,
// then the counters, then each group with its consumers and its pending entries.

func corrupt(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrCorrupt, fmt.Sprintf(format, args...))
}

// Nodes returns the number of listpacks, and the number of nodes that Redis's radix tree
// would have for them, as XINFO STREAM does. It takes O(1) time.
func (s *Stream) Nodes() (listpacks, treeNodes int) { return s.nodes.Len(), s.nodes.Nodes() }

// Listpacks yields each node's ID and the bytes that Redis would hold for that node. The
// bytes are valid only until the next iteration, and the loop body must not change s.
func (s *Stream) Listpacks() iter.Seq2[ID, []byte] {
	return func(yield func(ID, []byte) bool) {
		var data []byte
		for n := range s.allNodes() {
			if data, _ = n.items.AppendBinary(data[:0]); !yield(n.master, data) { // it never fails
				return
			}
		}
	}
}

// PushListpack appends a copy of a node, such as one from Listpacks, and counts its entries
// as added. It checks every item, in O(len(data)), and fails with [ErrCorrupt].
func (s *Stream) PushListpack(id ID, data []byte) error {
	n := &node{master: id}
	if err := n.items.UnmarshalBinary(data); err != nil {
		return fmt.Errorf("%w: %w", ErrCorrupt, err)
	}
	summary, err := n.check()
	if err != nil {
		return err
	}
	if s.tail != nil && !s.tail.master.before(id) || s.len > 0 && !s.counters.LastID.before(id) {
		return corrupt("node %v is out of order", id)
	}
	s.link(n)
	if summary.live > 0 {
		if s.counters.LastID = summary.last; s.len == 0 {
			s.counters.FirstID = summary.first
		}
	}
	s.counters.EntriesAdded += uint64(summary.live)
	s.len, s.changes, s.written = s.len+summary.live, s.changes+1, true
	return nil
}

// RestoreConsumer adds a saved consumer. It fails with [ErrCorrupt] if g already has a
// consumer of that name.
func (g Group) RestoreConsumer(name string, seenAt time.Time) error {
	g.mustBeLive()
	if _, exists := g.consumers.Get(name); exists {
		return corrupt("consumer %.40q occurs twice", name)
	}
	g.see(name, seenAt.UnixMilli())
	return nil
}

// RestorePending adds a saved pending entry, even if the entry has been deleted from the
// stream. It fails with [ErrCorrupt] if the entry is already pending, or if g has no such
// consumer.
func (g Group) RestorePending(p Pending) error {
	g.mustBeLive()
	owner, exists := g.consumers.Get(p.Consumer)
	switch {
	case !exists:
		return corrupt("%v is pending for %.40q, which is no consumer", p.ID, p.Consumer)
	case g.pending.get(p.ID) != nil:
		return corrupt("%v is pending twice", p.ID)
	}
	*g.assign(p.ID, owner) = delivery{p.ID, owner, p.DeliveredAt.UnixMilli(), p.Deliveries}
	return nil
}
