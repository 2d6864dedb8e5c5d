package command

import (
	"math"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// A readQuery is one XREAD or XREADGROUP. Parsing it looks at no key, and running it
// never waits.
type readQuery struct {
	keys  []string
	from  []readStart // one for each key
	count int         // always positive

	blocks  bool
	timeout int64 // in milliseconds, and 0 is for ever

	grouped, noAck  bool
	group, consumer string
}

// A readStart says where the reading of one stream begins.
type readStart struct {
	after stream.ID
	fresh bool  // the ID is $ or >, which asks for new entries
	err   error // Redis reports a bad ID only after it has looked at the key
}

var (
	errTimeout         = errorf("timeout is not an integer or out of range")
	errNegativeTimeout = errorf("timeout is negative")
	errUnbalanced      = errorf("Unbalanced XREAD list of streams: for each stream key an ID or '$' must be specified.")
	errMissingGroup    = errorf("Missing GROUP option for XREADGROUP")
	errNewWithoutGroup = errorf("The > ID can be specified only when calling XREADGROUP using the GROUP <group> <consumer> option.")
	errLastWithGroup   = errorf("The $ ID is meaningless in the context of XREADGROUP: you want to read the history of this consumer " +
		"by specifying a proper ID, or use the > ID to get new messages. The $ ID would just return an empty result set.")
)

func (c *call) readQuery(grouped bool) *readQuery {
	q, hasGroup := &readQuery{grouped: grouped}, false
	onlyGrouped := func(option string) {
		if !grouped {
			c.check(errorf("The %s option is only supported by XREADGROUP. You called XREAD instead.", option))
		}
	}
	for !c.failed() && !c.option("STREAMS") {
		switch {
		case c.option("BLOCK"):
			q.blocks, q.timeout = true, c.int64Or(errTimeout)
			c.require(q.timeout >= 0, errNegativeTimeout)
		case c.option("COUNT"):
			q.count = c.int()
		case len(c.args) > 2 && c.accept("GROUP"):
			onlyGrouped("GROUP")
			q.group, q.consumer, hasGroup = c.next(), c.next(), true
		case c.accept("NOACK"):
			onlyGrouped("NOACK")
			q.noAck = true
		default:
			c.check(errSyntax)
		}
	}
	if q.count <= 0 {
		q.count = math.MaxInt
	}
	if c.require(len(c.args)%2 == 0, errUnbalanced) && c.require(hasGroup == grouped, errMissingGroup) {
		q.keys = c.args[:len(c.args)/2]
		for _, text := range c.args[len(q.keys):] {
			q.from = append(q.from, parseReadStart(text, grouped))
		}
	}
	return q
}

func parseReadStart(text string, grouped bool) readStart {
	switch id, valid := parseID(text, 0); {
	case text == "$" && grouped:
		return readStart{err: errLastWithGroup}
	case text == ">" && !grouped:
		return readStart{err: errNewWithoutGroup}
	case text == "$", text == ">":
		return readStart{fresh: true}
	case !valid:
		return readStart{err: errStreamID}
	default: // To Redis, > is another name for the last possible ID.
		return readStart{after: id, fresh: grouped && id == stream.MaxID()}
	}
}

// run checks every key before it reads any, so an error delivers nothing.
func (q *readQuery) run(c *call) reply {
	return c.transact(q.keys, func(tx *keyspace.Tx) reply {
		full, grows := q.grouped && !hasRoom(tx, q.keys[0]), false
		for i, key := range q.keys {
			view(c, key, func(s *object.Stream) reply {
				g, exists := s.Group(q.group)
				if q.grouped && !exists {
					c.check(noGroup("No such key '%s' or consumer group '%s' in XREADGROUP with GROUP option", key, q.group))
				}
				grows = grows || c.check(q.from[i].err) && full && q.wouldGrow(s, g, q.from[i])
				return nil
			})
		}
		c.require(!grows, keyspace.ErrOutOfMemory)
		var found []reply
		for i, key := range q.keys {
			if entries := q.read(c, key, q.from[i]); entries != nil {
				found = append(found, key, entries)
			}
		}
		if found == nil {
			return NullArray{}
		}
		return NestedMap(found)
	})
}

// wouldGrow reports whether a read would add a consumer or a pending entry to g.
func (q *readQuery) wouldGrow(s *object.Stream, g stream.Group, from readStart) bool {
	if from.fresh && len(s.After(g.LastID(), 1)) == 0 {
		return false
	}
	return from.fresh && !q.noAck || !hasConsumer(g, q.consumer)
}

// read returns the entries of one stream, or nil if the reply leaves that stream out.
func (q *readQuery) read(c *call, key string, from readStart) reply {
	if !q.grouped {
		return view(c, key, func(s *object.Stream) reply {
			if first, exists := from.after.Next(); exists && !from.fresh {
				return unlessEmpty(entryReplies(s.Range(first, stream.MaxID()), q.count))
			}
			return nil
		})
	}
	return shrink(c, key, func(s *object.Stream) reply {
		g, _ := s.Group(q.group)
		if from.fresh {
			return unlessEmpty(messageReplies(g.Read(q.consumer, stream.ReadOptions{Count: q.count, NoAck: q.noAck})))
		}
		return messageReplies(g.ReadPending(q.consumer, from.after, q.count))
	})
}

func unlessEmpty(items []reply) reply {
	if len(items) == 0 {
		return nil
	}
	return items
}
