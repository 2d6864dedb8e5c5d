package command

import (
	"iter"

	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/object"
)

const (
	// maxRepeats bounds a reply that is not bounded by the size of its key.
	maxRepeats = 1 << 22

	// maxWalks is about how many walks along a ziplist cost as much as decoding it.
	maxWalks = 16
)

// A picker implements SRANDMEMBER, HRANDFIELD or ZRANDMEMBER for one type of object.
type picker[O object.Object] struct {
	withKeyword string // the option that also asks for the values, if the type has any
	paired      func(withValues bool, items []reply) reply
	one         func(O) (name, value string, ok bool)
	all         func(O) iter.Seq2[string, string]
	distinct    func(o O, count int) iter.Seq2[string, string]
}

func (p picker[O]) run(c *call) reply {
	key := c.next()
	if !c.more() {
		return view(c, key, func(o O) reply {
			name, _, found := p.one(o)
			return optional(name, found)
		})
	}
	c.require(p.withKeyword != "" || len(c.args) == 1, errSyntax)
	count := c.int()
	withValues := p.withKeyword != "" && c.accept(p.withKeyword)
	c.end()
	c.require(count >= -maxRepeats, errOutOfRange)
	return view(c, key, func(o O) reply {
		if count >= 0 || o.Len() == 0 {
			return p.paired(withValues, flat(p.distinct(o, max(count, 0)), withValues))
		}
		return p.paired(withValues, p.withRepeats(o, -count, withValues))
	})
}

// withRepeats makes count independent picks from an object that is not empty.
// When they are many, each element is decoded once and its repeats share it.
func (p picker[O]) withRepeats(o O, count int, withValues bool) []reply {
	width := 1
	if withValues {
		width = 2
	}
	n, items := o.Len(), make([]reply, 0, count*width)
	if count < n && (count <= maxWalks || o.Encoding() != object.EncodingZiplist) {
		for range count {
			name, value, _ := p.one(o)
			items = appendPair(items, name, value, withValues)
		}
		return items
	}
	elements := make([]reply, 0, n*width)
	for name, value := range p.all(o) {
		elements = appendPair(elements, name, value, withValues)
	}
	for range count {
		items = append(items, elements[pick.One(nil, n)*width:][:width]...)
	}
	return items
}
