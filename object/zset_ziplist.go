package object

import (
	"errors"
	"slices"
	"strconv"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/window"
	"github.com/redisds/redisds/ziplist"
	"github.com/redisds/redisds/zset"
)

// scoredPairs is the compact form of a sorted set: each member followed by its
// score as text, in order.
type scoredPairs struct{ pairs }

func scoreOf(e ziplist.Entry) float64 {
	if n, ok := e.Int(); ok {
		return float64(n)
	}
	text, _ := e.Bytes()
	s, err := strconv.ParseFloat(string(text), 64)
	must(err)
	return s
}

// countWhile returns how many pairs come before the first that fails ok.
func (p *scoredPairs) countWhile(ok func(member, score ziplist.Entry) bool) (count int) {
	for member, s := range p.from(0) {
		if !ok(member, s) {
			break
		}
		count++
	}
	return count
}

// add inserts a member that is absent at its place in the order. It searches from the back,
// so that adding in order takes O(1).
func (p *scoredPairs) add(member string, s float64) {
	c := p.list.Cursor(p.list.Len())
	moveDown(&c, member, s)
	p.insertScored(&c, member, s)
}

// rescore changes the score that c is on, and moves its member. As in Redis, that is a
// delete and an insert.
func (p *scoredPairs) rescore(c *ziplist.Cursor[string], member string, s float64, rises bool) {
	c.Prev()
	must(c.Delete())
	must(c.Delete())
	if rises {
		moveUp(c, member, s)
	} else {
		moveDown(c, member, s)
	}
	p.insertScored(c, member, s)
}

// moveUp takes c past the pairs that sort before a member with score s.
func moveUp(c *ziplist.Cursor[string], member string, s float64) {
	for c.Valid() {
		c.Next()
		if !isBefore(c, member, s) {
			c.Prev()
			return
		}
		c.Next()
	}
}

// moveDown takes c back over the pairs that sort after a member with score s.
func moveDown(c *ziplist.Cursor[string], member string, s float64) {
	for c.Index() > 0 {
		c.Prev()
		if isBefore(c, member, s) {
			c.Next()
			return
		}
		c.Prev()
	}
}

// isBefore reports whether the pair whose score c is on sorts before a member with score s.
func isBefore(c *ziplist.Cursor[string], member string, s float64) bool {
	if other := scoreOf(c.Entry()); other != s {
		return other < s
	}
	other := *c
	other.Prev()
	return other.Entry().Compare(member) < 0
}

func (p *scoredPairs) insertScored(c *ziplist.Cursor[string], member string, s float64) {
	var text [number.MaxScoreLen]byte
	p.insert(c, member, string(number.AppendScore(text[:0], s)))
}

func (p *scoredPairs) nth(rank int) (string, float64) {
	c := p.list.Cursor(2 * position.Element(rank, p.len()))
	member := c.Value()
	c.Next()
	return member, scoreOf(c.Entry())
}

// elements returns a copy of what w holds, in its direction.
func (p *scoredPairs) elements(w zset.Window) []element {
	w = w.Within(p.len())
	elements := make([]element, 0, w.Len())
	for member, s := range p.from(w.Start) {
		if len(elements) == w.Len() {
			break
		}
		elements = append(elements, element{Member: member.String(), Score: scoreOf(s)})
	}
	if w.Backward {
		slices.Reverse(elements)
	}
	return elements
}

// between resolves two bounds, given how a pair compares with a bound's value.
func between[T any](p *scoredPairs, low, high zset.Bound[T], compare func(member, score ziplist.Entry, v T) int) zset.Window {
	below := func(v T, orEqual bool) int {
		return p.countWhile(func(member, s ziplist.Entry) bool {
			order := compare(member, s, v)
			return order < 0 || orEqual && order == 0
		})
	}
	return zset.Window(window.Between(low, high, p.len(), below))
}

func (p *scoredPairs) validateOrder() error {
	if err := p.validate(); err != nil {
		return err
	}
	all := p.elements(zset.Window{End: p.len()})
	sorted := slices.Clone(all)
	if sortElements(sorted); !slices.Equal(all, sorted) {
		return errors.New("object: a sorted set's ziplist is out of order")
	}
	return nil
}
