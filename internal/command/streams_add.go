package command

import (
	"errors"
	"strings"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// A trimQuery holds the options that XADD and XTRIM share.
type trimQuery struct {
	stream.TrimOptions
	byLen, byID, hasLimit bool
	maxLen                int
	minID                 stream.ID
}

var (
	errTwoTrims      = errorf("syntax error, MAXLEN and MINID options at the same time are not compatible")
	errNegativeLen   = errorf("The MAXLEN argument must be >= 0.")
	errNegativeLimit = errorf("The LIMIT argument must be >= 0.")
	errLimitAlone    = errorf("syntax error, LIMIT cannot be used without specifying a trimming strategy")
	errExactLimit    = errorf("syntax error, LIMIT cannot be used without the special ~ option")
	errNoTrim        = errorf("syntax error, XTRIM must be called with a trimming strategy")
	errZeroID        = &redisError{"ERR The ID specified in XADD must be greater than 0-0", stream.ErrID}
)

// takeOption takes one option of a trim, and reports whether there was one.
func (q *trimQuery) takeOption(c *call) bool {
	switch {
	case c.option("MAXLEN"):
		q.takeExactness(c)
		q.byLen, q.maxLen = true, c.int()
		c.require(q.maxLen >= 0, errNegativeLen)
	case c.option("MINID"):
		q.takeExactness(c)
		q.byID, q.minID = true, c.id(c.next())
	case c.option("LIMIT"):
		q.hasLimit, q.Limit = true, c.int()
		c.require(q.Limit >= 0, errNegativeLimit)
	default:
		return false
	}
	return true
}

func (q *trimQuery) takeExactness(c *call) {
	c.require(!q.byLen && !q.byID, errTwoTrims)
	if q.Approximate = c.option("~"); !q.Approximate {
		c.option("=")
	}
}

// finish checks that the options agree. An approximate trim with no LIMIT removes about
// a hundred nodes at most.
func (q *trimQuery) finish(c *call, optional bool) {
	const nodes, withUnlimitedNodes, most = 100, 10_000, 1_000_000
	trims := q.byLen || q.byID
	c.require(trims || q.Limit == 0, errLimitAlone)
	c.require(trims || optional, errNoTrim)
	c.require(q.Approximate || !q.hasLimit, errExactLimit)
	if q.Approximate && !q.hasLimit {
		q.Limit = withUnlimitedNodes
		if limit := nodes * int64(c.db.Options().Encoding.StreamNodeMaxEntries); limit > 0 { // an overflow wraps, as in Redis
			q.Limit = int(min(limit, most))
		}
	}
}

func (q *trimQuery) trim(s *object.Stream) int {
	switch {
	case q.byLen:
		return s.TrimToLen(q.maxLen, q.TrimOptions)
	case q.byID:
		return s.TrimBefore(q.minID, q.TrimOptions)
	}
	return 0
}

func xtrim(c *call) reply {
	key, q := c.next(), trimQuery{}
	for c.more() {
		c.require(q.takeOption(c), errSyntax)
	}
	q.finish(c, false)
	return shrink(c, key, func(s *object.Stream) reply { return integer(q.trim(s)) })
}

// A newID is the ID argument of XADD. A star may replace the whole ID or its sequence
// number.
type newID struct {
	stream.ID
	anyTime, anySeq bool
}

func (c *call) newID(text string) newID {
	if text == "*" {
		return newID{anyTime: true, anySeq: true}
	}
	if millis, anySeq := strings.CutSuffix(text, "-*"); anySeq {
		return newID{ID: c.id(millis + "-0"), anySeq: true}
	}
	return newID{ID: c.id(text)}
}

func (id newID) add(s *object.Stream, fields []string) (stream.ID, error) {
	switch {
	case id.anyTime:
		return s.Add(fields...)
	case id.anySeq:
		return s.AddAt(id.Millis, fields...)
	}
	return id.ID, s.AddID(id.ID, fields...)
}

func xadd(c *call) reply {
	key, create := c.next(), true
	var q trimQuery
	var id newID
	for c.more() {
		if c.accept("NOMKSTREAM") {
			create = false
		} else if !q.takeOption(c) {
			id = c.newID(c.next())
			break
		}
	}
	if q.finish(c, true); len(c.args) == 0 || len(c.args)%2 != 0 {
		c.check(c.wrongArity())
	}
	c.require(id != newID{}, errZeroID)
	return update(c, key, func(s *object.Stream) reply {
		if s.IsNew() && !create {
			return nil
		}
		added, err := id.add(s, c.args)
		if errors.Is(err, stream.ErrID) {
			err = &redisError{"ERR The ID specified in XADD is equal or smaller than the target stream top item", err}
		}
		if c.check(err) {
			q.trim(s)
		}
		return added.String()
	})
}
