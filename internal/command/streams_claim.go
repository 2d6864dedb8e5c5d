package command

import (
	"math"
	"slices"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// claiming calls f with a group, even when memory is full. If full is true, f must add
// nothing to the group.
func (c *call) claiming(key, name string, f func(g stream.Group, full bool) reply) reply {
	return c.transact([]string{key}, func(tx *keyspace.Tx) reply {
		full := !hasRoom(tx, key)
		return shrink(c, key, func(s *object.Stream) reply {
			if g, found := c.pendingGroup(s, key, name); found {
				return f(g, full)
			}
			return nil
		})
	})
}

// claimNumber consumes an integer. what is the argument's name in an error message.
func (c *call) claimNumber(what string) int64 {
	return c.int64Or(&redisError{text: "ERR Invalid " + what + " argument for " + c.name})
}

// minIdle consumes a time in milliseconds. A time too long for a Duration is clamped, and
// is then still longer than any entry has been idle.
func (c *call) minIdle() time.Duration {
	const longest = math.MaxInt64 / int64(time.Millisecond)
	return time.Duration(min(max(c.claimNumber("min-idle-time"), 0), longest)) * time.Millisecond
}

// A claimQuery is one XCLAIM.
type claimQuery struct {
	stream.ClaimOptions
	consumer string
	ids      []stream.ID
	lastID   stream.ID
}

func (c *call) claimQuery() (q claimQuery) {
	q.consumer, q.MinIdle = c.next(), c.minIdle()
	for ; c.more(); c.next() {
		id, valid := parseID(c.args[0], 0)
		if !valid {
			break
		}
		q.ids = append(q.ids, id)
	}
	for c.more() {
		switch {
		case c.accept("FORCE"):
			q.Force = true
		case c.accept("JUSTID"):
			q.IDsOnly = true
		case c.option("IDLE"):
			q.DeliveredAt = time.UnixMilli(time.Now().UnixMilli() - c.claimNumber("IDLE option"))
		case c.option("TIME"):
			q.DeliveredAt = time.UnixMilli(c.claimNumber("TIME option"))
		case c.option("RETRYCOUNT"):
			n := c.claimNumber("RETRYCOUNT option")
			q.Deliveries, q.SetDeliveries = uint64(n), n >= 0
		case c.option("LASTID"):
			q.lastID = c.id(c.next())
		default:
			c.check(errorf("Unrecognized XCLAIM option '%s'", c.next()))
		}
	}
	return q
}

// mayGrow reports whether the claim could add a consumer or a pending entry to g.
func (q *claimQuery) mayGrow(g stream.Group) bool {
	isNotPending := func(id stream.ID) bool {
		for range g.Pending(id, id) {
			return false
		}
		return true
	}
	return q.Force && slices.ContainsFunc(q.ids, isNotPending) || !hasConsumer(g, q.consumer)
}

func xclaim(c *call) reply {
	return c.claiming(c.next(), c.next(), func(g stream.Group, full bool) reply {
		q := c.claimQuery()
		if !c.require(!full || !q.mayGrow(g), keyspace.ErrOutOfMemory) {
			return nil
		}
		if q.lastID.Compare(g.LastID()) > 0 {
			g.Seek(q.lastID, g.EntriesRead())
		}
		return claimedReplies(g.Claim(q.consumer, q.ClaimOptions, q.ids...), q.IDsOnly)
	})
}

var errClaimCount = errorf("COUNT must be > 0")

func xautoclaim(c *call) reply {
	const greatestCount = math.MaxInt64 / 16 // Redis's bound
	key, name, consumer := c.next(), c.next(), c.next()
	options := stream.AutoClaimOptions{MinIdle: c.minIdle(), Start: c.rangeStart(c.next())}
	for c.more() {
		switch {
		case c.option("COUNT"):
			n := c.int64Or(errClaimCount)
			c.require(n > 0 && n <= greatestCount, errClaimCount)
			options.Count = int(min(n, math.MaxInt))
		case c.accept("JUSTID"):
			options.IDsOnly = true
		default:
			c.check(errSyntax)
		}
	}
	return c.claiming(key, name, func(g stream.Group, full bool) reply {
		if !c.require(!full || hasConsumer(g, consumer), keyspace.ErrOutOfMemory) {
			return nil
		}
		result := g.AutoClaim(consumer, options)
		deleted := firstReplies(slices.Values(result.Deleted), math.MaxInt, func(id stream.ID) reply { return id.String() })
		return []reply{result.Next.String(), claimedReplies(result.Messages, options.IDsOnly), deleted}
	})
}

func claimedReplies(messages []stream.Message, idsOnly bool) []reply {
	if !idsOnly {
		return messageReplies(messages)
	}
	return firstReplies(slices.Values(messages), math.MaxInt, func(m stream.Message) reply { return m.ID.String() })
}
