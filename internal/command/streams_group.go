package command

import (
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

func xgroup(c *call) reply {
	return c.dispatch(map[string]subcommand{
		"CREATE":         {-5, xgroupCreate},
		"CREATECONSUMER": {5, xgroupCreateConsumer},
		"DELCONSUMER":    {5, xgroupDeleteConsumer},
		"DESTROY":        {4, xgroupDestroy},
		"SETID":          {-5, xgroupSetID},
		"HELP": {2, func(c *call, _ string) reply {
			return c.help("CREATE <key> <group> <id|$> [MKSTREAM] [ENTRIESREAD <count>]", "CREATECONSUMER <key> <group> <consumer>",
				"DELCONSUMER <key> <group> <consumer>", "DESTROY <key> <group>", "SETID <key> <group> <id|$> [ENTRIESREAD <count>]")
		}},
	})
}

var (
	errEntriesRead = errorf("value for ENTRIESREAD must be positive or -1")
	errNeedsStream = errorf("The XGROUP subcommand requires the key to exist. " +
		"Note that for CREATE you may want to use the MKSTREAM option to create an empty stream automatically.")
)

func noGroup(format string, args ...any) error { return codedErrorf("NOGROUP", format, args...) }

// groupOf returns a group of the stream s at key for XGROUP and XINFO, and reports
// whether the call still has no error.
func (c *call) groupOf(s *object.Stream, key, name string) (stream.Group, bool) {
	g, exists := s.Group(name)
	if c.require(!s.IsNew(), errNeedsStream) && !exists {
		c.check(noGroup("No such consumer group '%s' for key name '%s'", name, key))
	}
	return g, !c.failed()
}

func hasConsumer(g stream.Group, name string) bool {
	for consumer := range g.Consumers() {
		if consumer.Name >= name {
			return consumer.Name == name
		}
	}
	return false
}

// A groupQuery is one XGROUP CREATE or SETID.
type groupQuery struct {
	key, name, after string
	entriesRead      int64
	makeStream       bool
	optionWords      int
}

func (c *call) groupQuery(word string, creating bool) groupQuery {
	q := groupQuery{key: c.next(), name: c.next(), after: c.next(), entriesRead: stream.UnknownEntriesRead}
	for q.optionWords = len(c.args); c.more(); {
		switch {
		case creating && c.accept("MKSTREAM"):
			q.makeStream = true
		case c.option("ENTRIESREAD"):
			q.entriesRead = c.int64()
			c.require(q.entriesRead >= stream.UnknownEntriesRead, errEntriesRead)
		default:
			c.check(c.subcommandSyntax(word))
		}
	}
	return q
}

func xgroupCreate(c *call, word string) reply {
	const mostOptionWords = 3
	q := c.groupQuery(word, true)
	return update(c, q.key, func(s *object.Stream) reply {
		c.require(q.makeStream || !s.IsNew(), errNeedsStream)
		c.require(q.optionWords <= mostOptionWords, c.subcommandSyntax(word))
		after := s.Counters().LastID
		if q.after != "$" {
			after = c.id(q.after)
		}
		if c.failed() {
			return nil
		}
		if g, err := s.CreateGroup(q.name, after); c.check(err) {
			g.Seek(after, q.entriesRead)
		}
		return ok
	})
}

func xgroupSetID(c *call, word string) reply {
	const mostOptionWords = 2
	q := c.groupQuery(word, false)
	return shrink(c, q.key, func(s *object.Stream) reply {
		g, _ := c.groupOf(s, q.key, q.name)
		c.require(q.optionWords <= mostOptionWords, c.subcommandSyntax(word))
		after := s.Counters().LastID
		if q.after != "$" {
			after = c.position(q.after, 0)
		}
		if !c.failed() {
			g.Seek(after, q.entriesRead)
		}
		return ok
	})
}

func xgroupDestroy(c *call, _ string) reply {
	return shrink(c, c.next(), func(s *object.Stream) reply {
		return boolean(c.require(!s.IsNew(), errNeedsStream) && s.DeleteGroup(c.next()))
	})
}

func xgroupCreateConsumer(c *call, _ string) reply {
	key := c.next()
	return update(c, key, func(s *object.Stream) reply {
		g, found := c.groupOf(s, key, c.next())
		return boolean(found && g.CreateConsumer(c.next()))
	})
}

func xgroupDeleteConsumer(c *call, _ string) reply {
	key := c.next()
	return shrink(c, key, func(s *object.Stream) reply {
		if g, found := c.groupOf(s, key, c.next()); found {
			return integer(g.DeleteConsumer(c.next()))
		}
		return nil
	})
}
