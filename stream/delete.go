package stream

// Delete removes an entry and reports whether it was present, like XDEL. The entry's
// bytes are freed only when its whole node is. The entry stays pending in any group where
// it was pending.
func (s *Stream) Delete(id ID) bool {
	var e Entry
	w, found := s.locate(id, &e)
	if !found {
		return false
	}
	if live, _ := w.node.counts(); live == 1 {
		s.unlink(w.node)
	} else {
		s.edit(w.node, func() {
			w.bury(&e)
			w.node.addCounts(-1, +1)
		})
	}
	if s.counters.MaxDeletedID.before(id) {
		s.counters.MaxDeletedID = id
	}
	if s.len, s.changes = s.len-1, s.changes+1; id == s.counters.FirstID {
		s.counters.FirstID = s.firstID()
	}
	return true
}

// TrimOptions trade exactness for speed. The zero value trims exactly.
type TrimOptions struct {
	// Approximate removes only whole nodes, like ~ in XTRIM. Up to one node's worth of
	// extra entries may remain.
	Approximate bool

	// Limit, if positive, is the most entries to remove. The trim stops before a node if
	// removing all of that node's entries would exceed Limit.
	Limit int
}

// TrimToLen removes the oldest entries until n are left, and returns how many it removed,
// like XTRIM with MAXLEN. A negative n counts as 0.
func (s *Stream) TrimToLen(n int, options TrimOptions) int {
	n = max(n, 0)
	if s.len <= n {
		return 0
	}
	return s.trim(options, trimRule{
		done:      func() bool { return s.len <= n },
		takesNode: func(_ *node, live int) bool { return s.len-live >= n },
		keeps:     func(ID) bool { return s.len <= n },
	})
}

// TrimBefore removes the entries whose IDs are less than id, and returns how many it
// removed, like XTRIM with MINID.
func (s *Stream) TrimBefore(id ID, options TrimOptions) int {
	return s.trim(options, trimRule{
		done: func() bool { return false },
		takesNode: func(n *node, _ int) bool {
			var last Entry
			w := n.back()
			return w.prev(&last) && last.ID.before(id) && !s.hasLiveFrom(n, id)
		},
		keeps: func(entry ID) bool { return !entry.before(id) },
	})
}

// hasLiveFrom reports whether the last live entry of n is at id or after it.
func (s *Stream) hasLiveFrom(n *node, id ID) bool {
	var e Entry
	for w := n.back(); w.prev(&e); {
		if !e.isDeleted() {
			return !e.ID.before(id)
		}
	}
	return false
}

// A trimRule says where a trim ends.
type trimRule struct {
	done      func() bool
	takesNode func(n *node, live int) bool
	keeps     func(ID) bool
}

func (s *Stream) trim(options TrimOptions, rule trimRule) int {
	before := s.len
	for n := s.nodes.first(); n != nil && !rule.done(); n = s.nodes.first() {
		live, _ := n.counts()
		if options.Limit > 0 && before-s.len+live > options.Limit {
			break
		}
		if !rule.takesNode(n, live) {
			if !options.Approximate {
				s.edit(n, func() { s.trimInside(n, rule) })
			}
			break
		}
		s.unlink(n)
		s.len, s.changes = s.len-live, s.changes+1
	}
	if s.len < before || s.len == 0 {
		s.counters.FirstID = s.firstID()
	}
	return before - s.len
}

// trimInside marks entries at the front of n as deleted. As in Redis, n stays even if it
// has no live entry left.
func (s *Stream) trimInside(n *node, rule trimRule) {
	var e Entry
	before := s.len
	for w := n.front(); w.at.Valid(); w.pass(&e) {
		switch w.read(&e); {
		case e.isDeleted():
		case rule.keeps(e.ID):
			n.addCounts(s.len-before, before-s.len)
			return
		default:
			w.bury(&e)
			s.len--
		}
	}
	n.addCounts(s.len-before, before-s.len)
}
