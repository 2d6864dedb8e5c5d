package command

import (
	"errors"
	"math"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/rdb"
)

func dump(c *call) reply {
	return c.inspect(c.next(), func(info keyspace.Info) reply { return string(rdb.Marshal(info.Object)) })
}

// restoreOptions takes the options of RESTORE, of which IDLETIME and FREQ exclude each other.
func (c *call) restoreOptions(record *rdb.Record) (replace bool, unit timeUnit) {
	usage := ""
	for unit = milliseconds; c.more(); {
		switch word := c.keyword(); {
		case word == "REPLACE":
			replace = true
		case word == "ABSTTL":
			unit = unixMilliseconds
		case word == "IDLETIME" && usage != "FREQ":
			n := c.int64()
			c.require(n >= 0, errorf("Invalid IDLETIME value, must be >= 0"))
			record.Idle, usage = time.Duration(min(n, math.MaxInt32))*time.Second, word
		case word == "FREQ" && usage != "IDLETIME":
			n := c.int64()
			c.require(n >= 0 && n <= math.MaxUint8, errorf("Invalid FREQ value, must be >= 0 and <= 255"))
			record.Frequency, usage = uint8(max(n, 1)), word // 0 would mean none, and so a new key's count of 5
		default:
			c.check(errSyntax)
		}
	}
	return replace, unit
}

func restore(c *call) reply {
	record, ttl, payload := rdb.Record{Key: c.next()}, c.next(), c.next()
	replace, unit := c.restoreOptions(&record)
	return c.transactInto(record.Key, []string{record.Key}, func(tx *keyspace.Tx) reply {
		c.require(replace || !tx.Exists(record.Key), &redisError{text: "BUSYKEY Target key name already exists."})
		c.args = []string{ttl}
		if n := c.int64(); c.require(n >= 0, errorf("Invalid TTL value, must be >= 0")) && n > 0 {
			record.Deadline = c.deadline(n, 1, unit)
		}
		if c.failed() {
			return nil
		}
		var err error
		switch record.Object, err = rdb.Unmarshal([]byte(payload), tx.Config()); {
		case errors.Is(err, rdb.ErrChecksum):
			c.check(reword(err, err, "DUMP payload version or checksum are wrong"))
		case err != nil:
			c.check(reword(err, rdb.ErrCorrupt, "Bad data format")) // an unsupported payload keeps its own message
		default:
			c.check(tx.Restore(record))
		}
		return ok
	})
}
