package command

import (
	"math"
	"strconv"
	"strings"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/stream"
)

var errStreamID = &redisError{"ERR Invalid stream ID specified as stream command argument", stream.ErrID}

const longestID = 127

// parseID reads an ID, whose sequence number is seq if the text has none. It accepts
// more than [stream.ParseID], as Redis does.
func parseID(text string, seq uint64) (stream.ID, bool) {
	before, after, hasSeq := strings.Cut(text, "-")
	millis, valid := parseIDPart(before)
	if valid && hasSeq {
		seq, valid = parseIDPart(after)
	}
	return stream.ID{Millis: millis, Seq: seq}, valid && len(text) <= longestID
}

// parseIDPart parses one number of an ID, and allows leading space and a sign. A negative
// number in canonical form is refused. Any other negative number wraps, as in C's
// strtoull.
func parseIDPart(text string) (uint64, bool) {
	if n, canonical := number.ParseInt(text); canonical {
		return uint64(n), n >= 0
	}
	digits, negative := strings.CutPrefix(strings.TrimLeft(text, " \t\n\v\f\r"), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	n, err := strconv.ParseUint(digits, 10, 64)
	if negative {
		n = -n
	}
	return n, err == nil
}

// id reads the ID of one entry.
func (c *call) id(text string) stream.ID {
	id, valid := parseID(text, 0)
	c.require(valid, errStreamID)
	return id
}

// ids takes the rest of the arguments as IDs. It returns none unless all are valid.
func (c *call) ids() []stream.ID {
	ids := make([]stream.ID, 0, len(c.args))
	for c.more() {
		ids = append(ids, c.id(c.next()))
	}
	if c.failed() {
		return nil
	}
	return ids
}

// position reads an ID, or - or + for the least or the greatest possible.
func (c *call) position(text string, seq uint64) stream.ID {
	switch text {
	case "-":
		return stream.ID{}
	case "+":
		return stream.MaxID()
	}
	id, valid := parseID(text, seq)
	c.require(valid, errStreamID)
	return id
}

// rangeStart returns the first ID of a range. A leading ( excludes the one given.
func (c *call) rangeStart(text string) stream.ID {
	return c.rangeBound(text, "start", 0, stream.ID.Next)
}

// rangeEnd returns the last ID of a range. A time with no sequence number includes its
// whole millisecond.
func (c *call) rangeEnd(text string) stream.ID {
	return c.rangeBound(text, "end", math.MaxUint64, stream.ID.Prev)
}

func (c *call) rangeBound(text, side string, seq uint64, inward func(stream.ID) (stream.ID, bool)) stream.ID {
	text, exclusive := strings.CutPrefix(text, "(")
	if !exclusive {
		return c.position(text, seq)
	}
	id, valid := parseID(text, seq)
	c.require(valid, errStreamID)
	if id, valid = inward(id); !valid {
		c.check(errorf("invalid %s ID for the interval", side))
	}
	return id
}
