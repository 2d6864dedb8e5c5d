package command

import (
	"fmt"
	"strings"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/rdb"
)

func serverCommands() map[string]command {
	return map[string]command{
		"CONFIG":   {-2, noKey, config},
		"DBSIZE":   {1, wholeKeyspace, func(c *call) reply { return integer(c.scope.Len()) }},
		"DEBUG":    {-2, subcommandKey, debug},
		"ECHO":     {2, noKey, func(c *call) reply { return c.next() }},
		"FLUSHALL": {-1, wholeKeyspace, flush},
		"FLUSHDB":  {-1, wholeKeyspace, flush},
		"MEMORY":   {-2, subcommandKey, memory},
		"OBJECT":   {-2, subcommandKey, objectInfo},
		"PING":     {-1, noKey, ping},
		"SELECT":   {2, noKey, func(c *call) reply { c.database(); return ok }},
	}
}

func lower(word string) string { return strings.ToLower(word) }

// unknownSubcommand fails a call whose first argument was word.
func (c *call) unknownSubcommand(word string) reply {
	return c.check(errorf("Unknown subcommand or wrong number of arguments for '%.128s'. Try %s HELP.", word, c.name))
}

// help answers a HELP subcommand, which is what the error above suggests.
func (c *call) help(lines ...string) reply {
	heading := c.name + " <subcommand> [<arg> [value] [opt] ...]. Subcommands are:"
	return each(append([]string{heading}, lines...), func(line string) reply { return Status(line) })
}

func ping(c *call) reply {
	if c.require(len(c.args) <= 1, c.wrongArity()); c.more() {
		return c.next()
	}
	return Status("PONG")
}

func flush(c *call) reply {
	if c.more() {
		c.either("SYNC", "ASYNC")
	}
	if c.end() {
		c.scope.Clear()
	}
	return ok
}

// inspect replies with what answer makes of the key's Info, or with nil if the key is
// missing.
func (c *call) inspect(key string, answer func(keyspace.Info) reply) (result reply) {
	c.scope.Inspect(key, func(info keyspace.Info) { result = answer(info) })
	return result
}

func objectInfo(c *call) reply {
	const caveat = " Please note that when switching between policies at runtime LRU and LFU data will take some time to adjust."
	word := c.next()
	lfu := strings.HasSuffix(string(c.db.Options().Policy), "lfu")
	switch sub := Upper(word); {
	case sub == "HELP" && len(c.args) == 0:
		return c.help("ENCODING <key>", "FREQ <key>", "IDLETIME <key>", "REFCOUNT <key>")
	case len(c.args) != 1:
	case sub == "ENCODING":
		return c.inspect(c.next(), func(info keyspace.Info) reply { return string(info.Object.Encoding()) })
	case sub == "REFCOUNT":
		return c.inspect(c.next(), func(keyspace.Info) reply { return integer(1) }) // no object is shared
	case sub == "IDLETIME":
		return c.inspect(c.next(), func(info keyspace.Info) reply {
			c.require(!lfu, errorf("An LFU maxmemory policy is selected, idle time not tracked.%s", caveat))
			return int64(info.Idle / time.Second)
		})
	case sub == "FREQ":
		return c.inspect(c.next(), func(info keyspace.Info) reply {
			c.require(lfu, errorf("An LFU maxmemory policy is not selected, access frequency not tracked.%s", caveat))
			return int64(info.Frequency)
		})
	}
	return c.unknownSubcommand(word)
}

func memory(c *call) reply {
	word := c.next()
	switch sub := Upper(word); {
	case sub == "HELP" && len(c.args) == 0:
		return c.help("USAGE <key> [SAMPLES <count>]")
	case sub != "USAGE" || len(c.args) == 0:
		return c.unknownSubcommand(word)
	}
	key := c.next()
	for c.accept("SAMPLES") { // checked and ignored, because memory is counted and not sampled
		c.require(c.int() >= 0, errSyntax)
	}
	c.end()
	return c.inspect(key, func(info keyspace.Info) reply { return info.Memory })
}

func debug(c *call) reply {
	word := c.next()
	switch sub := Upper(word); {
	case sub == "HELP" && len(c.args) == 0:
		return c.help("OBJECT <key>")
	case sub != "OBJECT" || len(c.args) != 1:
		return c.unknownSubcommand(word)
	}
	fill := c.db.Options().Encoding.ListMaxZiplistSize
	result := c.inspect(c.next(), func(info keyspace.Info) reply {
		o := info.Object
		text := fmt.Sprintf("Value at:%p refcount:1 encoding:%s serializedlength:%d lru_seconds_idle:%d",
			o, o.Encoding(), rdb.SerializedLength(o), int64(info.Idle/time.Second))
		if l, isList := o.(*object.List); isList && o.Encoding() == object.EncodingQuicklist {
			text += describeNodes(l, fill)
		}
		return Status(text)
	})
	c.require(result != nil, keyspace.ErrNoKey)
	return result
}

func describeNodes(l *object.List, fill int) string {
	nodes, _ := l.Ziplists()
	size := 0
	for _, node := range nodes {
		size += len(node)
	}
	return fmt.Sprintf(" ql_nodes:%d ql_avg_node:%.2f ql_ziplist_max:%d ql_uncompressed_size:%d",
		len(nodes), float64(l.Len())/float64(len(nodes)), fill, size)
}
