package command

import (
	"strconv"
	"time"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

func xack(c *call) reply {
	return shrink(c, c.next(), func(s *object.Stream) reply {
		if g, exists := s.Group(c.next()); exists {
			return integer(g.Ack(c.ids()...))
		}
		return integer(0)
	})
}

// pendingGroup returns a group of the stream s at key for XPENDING, XCLAIM and
// XAUTOCLAIM, and reports whether the call still has no error.
func (c *call) pendingGroup(s *object.Stream, key, name string) (stream.Group, bool) {
	g, exists := s.Group(name)
	if !exists {
		c.check(noGroup("No such key '%s' or consumer group '%s'", key, name))
	}
	return g, !c.failed()
}

func xpending(c *call) reply {
	key, name, answer := c.next(), c.next(), pendingSummary
	if c.more() {
		answer = c.pendingQuery().list
	}
	return view(c, key, func(s *object.Stream) reply {
		if g, found := c.pendingGroup(s, key, name); found {
			return answer(g)
		}
		return nil
	})
}

func pendingSummary(g stream.Group) reply {
	first, last, exist := g.PendingBounds()
	if !exist {
		return []reply{integer(0), nil, nil, NullArray{}}
	}
	var owners []reply
	for consumer := range g.Consumers() {
		if consumer.Pending > 0 {
			owners = append(owners, []reply{consumer.Name, strconv.Itoa(consumer.Pending)})
		}
	}
	return []reply{integer(g.PendingLen()), first.String(), last.String(), owners}
}

// A pendingQuery is the long form of XPENDING.
type pendingQuery struct {
	minIdle     int64
	first, last stream.ID
	count       int
	consumer    *string
}

func (c *call) pendingQuery() (q pendingQuery) {
	const fewestWords, mostWords = 3, 6
	c.require(len(c.args) >= fewestWords && len(c.args) <= mostWords, errSyntax)
	if c.accept("IDLE") {
		q.minIdle = c.int64()
	}
	from, to := c.next(), c.next()
	q.count = c.int()
	q.first, q.last = c.rangeStart(from), c.rangeEnd(to)
	if c.more() { // Redis ignores any words after the consumer.
		q.consumer = new(c.next())
	}
	return q
}

func (q pendingQuery) list(g stream.Group) reply {
	pending := g.Pending(q.first, q.last)
	if q.consumer != nil {
		pending = g.PendingFor(*q.consumer, q.first, q.last)
	}
	items, now := []reply{}, time.Now()
	for p := range pending {
		if len(items) >= q.count {
			break
		}
		if idle := millisBetween(p.DeliveredAt, now); idle >= q.minIdle {
			items = append(items, []reply{p.ID.String(), p.Consumer, idle, int64(p.Deliveries)})
		}
	}
	return items
}

// millisBetween is never negative, even if the clock has gone back.
func millisBetween(then, now time.Time) int64 { return max(now.UnixMilli()-then.UnixMilli(), 0) }
