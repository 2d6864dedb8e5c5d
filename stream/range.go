package stream

import (
	"iter"

	"github.com/redisds/redisds/rax"
)

// All yields every entry, oldest first, under the rules of Range.
func (s *Stream) All() iter.Seq[Entry] { return s.Range(ID{}, MaxID()) }

// Backward yields every entry, newest first, under the rules of Range.
func (s *Stream) Backward() iter.Seq[Entry] { return s.RangeBackward(ID{}, MaxID()) }

// Range yields the entries with IDs from first to last inclusive, like XRANGE, without
// allocating. It panics if the loop body adds or removes an entry and the loop then
// continues.
func (s *Stream) Range(first, last ID) iter.Seq[Entry] {
	return func(yield func(Entry) bool) { s.forward(first, last, yield) }
}

// RangeBackward yields the same entries as Range, newest first, like XREVRANGE.
func (s *Stream) RangeBackward(first, last ID) iter.Seq[Entry] {
	return func(yield func(Entry) bool) { s.backward(first, last, yield) }
}

// After returns copies of the first count entries whose IDs are greater than id, like
// XREAD. If count is not positive, there is no limit.
func (s *Stream) After(id ID, count int) (messages []Message) {
	if first, ok := id.Next(); ok && id.before(s.counters.LastID) {
		var c copier
		for e := range s.Range(first, MaxID()) {
			if messages = append(messages, c.message(&e)); len(messages) == count {
				break
			}
		}
	}
	return messages
}

// Get returns the entry with the given ID, if there is one.
func (s *Stream) Get(id ID) (e Entry, ok bool) {
	_, ok = s.locate(id, &e)
	return e, ok
}

// locate reads the entry with an ID into e, and returns a walker that is just before it.
func (s *Stream) locate(id ID, e *Entry) (w walker, found bool) {
	if n := s.nodes.seek(rax.LessOrEqual, id); n != nil {
		if w = s.walkTo(n, id); w.at.Valid() {
			w.read(e)
			found = e.ID == id && !e.isDeleted()
		}
	}
	if !found {
		*e = Entry{}
	}
	return w, found
}

// walkTo returns a walker just before the first live entry of n that is not before id, or
// at its end. Only live entries are compared, as SetCounters can leave tombstones out of order.
func (s *Stream) walkTo(n *node, id ID) walker {
	var e Entry
	if n == s.tail && n.master.before(id) { // most readers want the newest entries
		w := n.back()
		found := w
		for w.prev(&e) && (e.isDeleted() || !e.ID.before(id)) {
			if !e.isDeleted() {
				found = w
			}
		}
		return found
	}
	w := n.front()
	for w.at.Valid() {
		if w.read(&e); !e.isDeleted() && !e.ID.before(id) {
			break
		}
		w.pass(&e)
	}
	return w
}

func (s *Stream) forward(first, last ID, yield func(Entry) bool) {
	n := s.nodes.seek(rax.LessOrEqual, first)
	if n == nil {
		n = s.nodes.first()
	}
	var e Entry
	for changes := s.changes; n != nil; n = s.nodes.seek(rax.Greater, n.master) {
		for w := s.walkTo(n, first); w.next(&e); s.mustBeUnchanged(changes) {
			if !e.isDeleted() && (last.before(e.ID) || !yield(e)) {
				return
			}
		}
	}
}

func (s *Stream) backward(first, last ID, yield func(Entry) bool) {
	var e Entry
	for n, changes := s.nodes.seek(rax.LessOrEqual, last), s.changes; n != nil; n = s.nodes.seek(rax.Less, n.master) {
		for w := n.back(); w.prev(&e); s.mustBeUnchanged(changes) {
			if !e.isDeleted() && !last.before(e.ID) && (e.ID.before(first) || !yield(e)) {
				return
			}
		}
	}
}

func (s *Stream) mustBeUnchanged(changes uint) {
	if s.changes != changes {
		panic("stream: entries changed under a loop")
	}
}

// firstID returns the zero ID if there is no entry.
func (s *Stream) firstID() ID {
	for e := range s.All() {
		return e.ID
	}
	return ID{}
}

func (s *Stream) lastEntry() (ID, bool) {
	for e := range s.Backward() {
		return e.ID, true
	}
	return ID{}, false
}
