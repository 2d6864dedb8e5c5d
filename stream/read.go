package stream

// ReadOptions configures [Group.Read]. With the zero value, Read delivers every new
// entry.
type ReadOptions struct {
	Count int  // the most entries to deliver; no limit if not positive
	NoAck bool // entries do not become pending, so they are lost if the consumer fails
}

// Read delivers entries that the group has not delivered yet, like XREADGROUP with >.
// They are pending for the consumer until they are passed to [Group.Ack]. If there are no
// new entries, Read changes nothing.
func (g Group) Read(consumer string, options ReadOptions) []Message {
	g.mustBeLive()
	messages := g.stream.After(g.lastID, options.Count)
	if len(messages) == 0 {
		return nil
	}
	now := g.stream.now()
	owner := g.see(consumer, now)
	for _, m := range messages {
		if g.advance(m.ID); !options.NoAck {
			d := g.assign(m.ID, owner)
			d.at, d.count = now, 1
		}
	}
	return messages
}

// ReadPending delivers a consumer's pending entries again, like XREADGROUP with an ID. It
// returns the first count of them whose IDs are greater than after, or all of those if
// count is not positive. A consumer that has restarted calls it to finish its work. An
// entry that has been deleted is returned with no fields.
func (g Group) ReadPending(consumer string, after ID, count int) (messages []Message) {
	g.mustBeLive()
	now := g.stream.now()
	owner := g.see(consumer, now)
	first, ok := after.Next()
	if !ok {
		return nil
	}
	var c copier
	for d := range deliveriesFrom(&owner.pending, first) {
		m := Message{ID: d.id}
		if e, found := g.stream.Get(d.id); found {
			m, d.at, d.count = c.message(&e), now, d.count+1
		}
		if messages = append(messages, m); len(messages) == count {
			break
		}
	}
	return messages
}

// advance counts the delivery of a new entry.
func (g Group) advance(id ID) {
	switch s := g.stream; {
	case g.entriesRead != UnknownEntriesRead && !s.hasDeletedFrom(id):
		g.entriesRead++
	case s.counters.EntriesAdded > 0:
		g.entriesRead = s.EntriesUpTo(id)
	}
	g.lastID = id
}

// Lag returns how many entries are still to be delivered, in O(1) time, as XINFO GROUPS
// does. It returns false if the number cannot be determined, because of deleted entries
// or a Seek into the middle of the stream.
func (g Group) Lag() (int64, bool) {
	s, read := g.stream, g.entriesRead
	if s.counters.EntriesAdded == 0 {
		return 0, true
	}
	if read == UnknownEntriesRead || s.hasDeletedFrom(g.lastID) {
		read = s.EntriesUpTo(g.lastID)
	}
	if read == UnknownEntriesRead {
		return 0, false
	}
	return int64(s.counters.EntriesAdded) - read, true
}

// hasDeletedFrom reports whether an entry was deleted whose ID is at least id and at
// least that of the first entry.
func (s *Stream) hasDeletedFrom(id ID) bool {
	deleted := s.counters.MaxDeletedID
	return s.len > 0 && deleted != ID{} && !deleted.before(s.counters.FirstID) && !deleted.before(id)
}

// EntriesUpTo returns how many of the entries ever added have an ID up to and including
// id, in O(1) time. Trimmed entries are included. IDs have gaps, so the number is known
// only at the two ends of the stream. Elsewhere the result is [UnknownEntriesRead].
func (s *Stream) EntriesUpTo(id ID) int64 {
	c := s.counters
	switch added := int64(c.EntriesAdded); {
	case added == 0, id == c.LastID, s.len == 0 && id.before(c.LastID):
		return added
	case c.LastID.before(id), c.MaxDeletedID != ID{} && !c.MaxDeletedID.before(c.FirstID):
		return UnknownEntriesRead
	case id.before(c.FirstID):
		return added - int64(s.len)
	case id == c.FirstID:
		return added - int64(s.len) + 1
	}
	return UnknownEntriesRead
}
