package stream

import (
	"errors"

	"github.com/redisds/redisds/internal/footprint"
)

// A checker reads a node's items without trusting them. After its first failure it reads zeros.
type checker struct {
	at     cursor
	left   int // the number of items not yet read
	failed bool
}

func (c *checker) integer() int64 {
	if c.failed = c.failed || c.left == 0; c.failed {
		return 0
	}
	n, isInteger := c.at.Entry().Int()
	c.at.Next()
	c.left, c.failed = c.left-1, !isInteger
	return n
}

// skip skips count*each items.
func (c *checker) skip(count, each int64) {
	if c.failed = c.failed || count < 0 || count > int64(c.left)/each; !c.failed {
		skip(&c.at, int(count*each))
		c.left -= int(count * each)
	}
}

type summary struct {
	live        int
	first, last ID // of the live entries
}

// check returns what n holds, or what is wrong with it.
func (n *node) check() (s summary, err error) {
	c := checker{at: n.items.Cursor(0), left: n.items.Len()}
	live, deleted, masterFields := c.integer(), c.integer(), c.integer()
	if c.skip(masterFields, 1); c.integer() != 0 || c.failed || c.left == 0 || masterFields == 0 {
		return s, corrupt("node %v has a bad master entry, or nothing else", n.master)
	}
	for c.left > 0 {
		start := c.left
		flags := c.integer()
		id := ID{n.master.Millis + uint64(c.integer()), n.master.Seq + uint64(c.integer())}
		fields, each := masterFields, int64(1)
		if flags&sameFieldsFlag == 0 {
			fields, each = c.integer(), 2
		}
		c.skip(fields, each)
		switch items := int64(start - c.left); {
		case c.integer() != items || c.failed || fields == 0 || flags&^(deletedFlag|sameFieldsFlag) != 0:
			return s, corrupt("node %v has a bad entry", n.master)
		case flags&deletedFlag != 0:
			deleted--
		case id.before(n.master) || !s.last.before(id):
			return s, corrupt("entry %v is out of order", id)
		default:
			if s.live, s.last = s.live+1, id; s.live == 1 {
				s.first = id
			}
		}
	}
	if live != int64(s.live) || deleted != 0 {
		return s, corrupt("node %v miscounts its entries", n.master)
	}
	return s, nil
}

// Validate checks the invariants of s in O(n). It fails only after misuse, such as a data race.
func (s *Stream) Validate() error {
	var rebuilt Stream
	memory := inside(&s.nodes.Tree)
	for id, data := range s.Listpacks() {
		if err := rebuilt.PushListpack(id, data); err != nil {
			return err
		}
		memory += s.nodes.get(id).memoryUsage()
	}
	for g := range s.Groups() {
		if err := g.validate(); err != nil {
			return err
		}
		memory += g.memory
	}
	if rebuilt.len != s.len || memory != s.memory || s.tail != s.nodes.last() {
		return corrupt("the length, the memory count or the tail has drifted")
	}
	return errors.Join(rebuilt.SetCounters(s.counters), s.nodes.Validate(), s.groups.Validate())
}

func (g Group) validate() error {
	owned := 0
	memory := groupSize + footprint.Bytes(len(g.name)) + inside(&g.pending.Tree) + inside(&g.consumers)
	for _, c := range g.consumers.All() {
		for d := range deliveriesFrom(&c.pending, ID{}) {
			if owned++; d.owner != c || g.pending.get(d.id) != d {
				return corrupt("%v is pending for %.40q, but not in its group", d.id, c.name)
			}
		}
		memory += consumerSize + footprint.Bytes(len(c.name)) + inside(&c.pending.Tree)
	}
	if owned != g.pending.Len() || memory+owned*deliverySize != g.memory {
		return corrupt("the counts of group %.40q have drifted", g.name)
	}
	return errors.Join(g.pending.Validate(), g.consumers.Validate())
}
