package command

import (
	"iter"
	"math"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

func streamCommands() map[string]command {
	return map[string]command{
		"XACK":       {-4, firstKey, xack},
		"XADD":       {-5, firstKey, xadd},
		"XAUTOCLAIM": {-6, firstKey, xautoclaim},
		"XCLAIM":     {-6, firstKey, xclaim},
		"XDEL":       {-3, firstKey, xdel},
		"XGROUP":     {-2, subcommandKey, xgroup},
		"XINFO":      {-2, subcommandKey, xinfo},
		"XLEN":       {2, firstKey, length[*object.Stream]},
		"XPENDING":   {-3, firstKey, xpending},
		"XRANGE":     {-4, firstKey, func(c *call) reply { return xrange(c, false) }},
		"XREAD":      {-4, afterKeyword("STREAMS"), func(c *call) reply { return c.readQuery(false).runOrWait(c) }},
		"XREADGROUP": {-7, afterKeyword("STREAMS"), func(c *call) reply { return c.readQuery(true).runOrWait(c) }},
		"XREVRANGE":  {-4, firstKey, func(c *call) reply { return xrange(c, true) }},
		"XSETID":     {-3, firstKey, xsetid},
		"XTRIM":      {-4, firstKey, xtrim},
	}
}

// entryReply gives an entry's ID, and then its fields and values.
func entryReply(e stream.Entry) reply {
	fields := make([]reply, 0, 2*e.Len())
	for field, value := range e.Fields() {
		fields = append(fields, field.String(), value.String())
	}
	return []reply{e.ID.String(), fields}
}

// entryReplies lists the first count entries. Count must be positive.
func entryReplies(entries iter.Seq[stream.Entry], count int) []reply {
	return firstReplies(entries, count, entryReply)
}

// messageReplies is like entryReplies, for messages. A message with no fields is a
// deleted entry.
func messageReplies(messages []stream.Message) []reply {
	items := make([]reply, len(messages))
	for i, m := range messages {
		var fields reply = NullArray{}
		if len(m.Fields) > 0 {
			fields = each(m.Fields, func(text string) reply { return text })
		}
		items[i] = []reply{m.ID.String(), fields}
	}
	return items
}

func xrange(c *call, backward bool) reply {
	key, from, to := c.next(), c.next(), c.next()
	entries, count := (*object.Stream).Range, math.MaxInt
	if backward {
		entries, from, to = (*object.Stream).RangeBackward, to, from
	}
	first, last := c.rangeStart(from), c.rangeEnd(to)
	for c.option("COUNT") {
		count = c.int()
	}
	c.end()
	return view(c, key, func(s *object.Stream) reply {
		if count <= 0 && !s.IsNew() {
			return NullArray{}
		}
		return entryReplies(entries(s, first, last), count)
	})
}

func xdel(c *call) reply {
	return shrink(c, c.next(), func(s *object.Stream) reply {
		deleted := 0
		if !s.IsNew() {
			for _, id := range c.ids() {
				if s.Delete(id) {
					deleted++
				}
			}
		}
		return integer(deleted)
	})
}

func xsetid(c *call) reply {
	key, last := c.next(), c.id(c.next())
	added, maxDeleted := int64(-1), stream.ID{}
	for c.more() {
		switch {
		case c.option("ENTRIESADDED"):
			added = c.int64()
			c.require(added >= 0, errorf("entries_added must be positive"))
		case c.option("MAXDELETEDID"):
			maxDeleted = c.id(c.next())
			c.require(last.Compare(maxDeleted) >= 0, errSetID("the provided max_deleted_entry_id"))
		default:
			c.check(errSyntax)
		}
	}
	return update(c, key, func(s *object.Stream) reply {
		counters := s.Counters()
		c.require(!s.IsNew(), keyspace.ErrNoKey)
		for top := range s.Backward() {
			c.require(last.Compare(top.ID) >= 0, errSetID("the target stream top item"))
			break
		}
		if counters.LastID = last; added >= 0 {
			counters.EntriesAdded = uint64(added)
			c.require(added >= int64(s.Len()), errorf("The entries_added specified in XSETID is smaller than the target stream length"))
		}
		if maxDeleted != (stream.ID{}) {
			counters.MaxDeletedID = maxDeleted
		}
		if !c.failed() {
			c.check(s.SetCounters(counters))
		}
		return ok
	})
}

func errSetID(bound string) error {
	return &redisError{"ERR The ID specified in XSETID is smaller than " + bound, stream.ErrID}
}
