package command

import (
	"math"
	"strings"
	"time"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/millis"
	"github.com/redisds/redisds/keyspace"
)

// A timeUnit says how a command counts time.
type timeUnit struct {
	milliseconds int64
	absolute     bool // from 1970, not from now
}

var (
	seconds          = timeUnit{1000, false}
	milliseconds     = timeUnit{1, false}
	unixSeconds      = timeUnit{1000, true}
	unixMilliseconds = timeUnit{1, true}

	expiryUnits = map[string]timeUnit{"EX": seconds, "PX": milliseconds, "EXAT": unixSeconds, "PXAT": unixMilliseconds}
)

// deadline converts n to a time. It fails if the result overflows or n is less than
// least. Any n that is not positive gives a time long past.
func (c *call) deadline(n, least int64, unit timeUnit) time.Time {
	at, err := checked.Multiply(n, unit.milliseconds)
	if err == nil && !unit.absolute && n > 0 {
		at, err = checked.Add(at, millis.NowRoundedUp())
	}
	if err != nil || n < least {
		c.check(errorf("invalid expire time in %s", strings.ToLower(c.name)))
	}
	return time.UnixMilli(max(at, 0)) // never the zero time, which means no deadline
}

func (c *call) positiveDeadline(unit timeUnit) time.Time { return c.deadline(c.int64(), 1, unit) }

// An expiryOption is the TTL option of a SET or GETEX.
type expiryOption struct{ word, amount string }

// parse consumes EX, PX, EXAT or PXAT with its amount, or the keyword bare, which has no
// amount. An option may be repeated, but two different ones may not be combined.
func (o *expiryOption) parse(c *call, word, bare string) {
	_, timed := expiryUnits[word]
	if c.require((timed || word == bare) && (o.word == "" || o.word == word), errSyntax); timed {
		o.amount = c.next()
	}
	o.word = word
}

// deadline returns the zero time if none was given. Redis reads the amount only
// after it has checked all the syntax.
func (o *expiryOption) deadline(c *call) time.Time {
	unit, timed := expiryUnits[o.word]
	if !timed {
		return time.Time{}
	}
	c.args = []string{o.amount}
	return c.positiveDeadline(unit)
}

var expireConditions = map[string]keyspace.ExpireCondition{
	"NX": keyspace.IfNoTTL, "XX": keyspace.IfHasTTL, "GT": keyspace.IfLater, "LT": keyspace.IfEarlier,
}

func (c *call) expireCondition() (cond keyspace.ExpireCondition) {
	for c.more() {
		word := c.next()
		if expireConditions[Upper(word)] == 0 {
			c.check(errorf("Unsupported option %s", word))
		}
		cond |= expireConditions[Upper(word)]
	}
	switch both := keyspace.IfLater | keyspace.IfEarlier; {
	case cond&keyspace.IfNoTTL != 0 && cond != keyspace.IfNoTTL:
		c.check(errorf("NX and XX, GT or LT options at the same time are not compatible"))
	case cond&both == both:
		c.check(errorf("GT and LT options at the same time are not compatible"))
	}
	return cond
}

func expire(unit timeUnit) func(*call) reply {
	return func(c *call) reply {
		key, amount := c.next(), c.take(1)
		cond := c.expireCondition()
		c.args = amount
		deadline := c.deadline(c.int64(), math.MinInt64, unit)
		return boolean(!c.failed() && c.scope.ExpireAtIf(key, deadline, cond))
	}
}

func ttl(unit timeUnit) func(*call) reply {
	return func(c *call) reply {
		switch deadline, present := c.scope.Deadline(c.next()); {
		case !present:
			return integer(-2)
		case deadline.IsZero():
			return integer(-1)
		case unit.absolute:
			return int64((uint64(deadline.UnixMilli()) + uint64(unit.milliseconds/2)) / uint64(unit.milliseconds))
		default:
			return (max(deadline.UnixMilli()-millis.NowRoundedUp(), 0) + unit.milliseconds/2) / unit.milliseconds
		}
	}
}
