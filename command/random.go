package command

import (
	"iter"

	"github.com/redisds/redisds/object"
)

// maxRepeats bounds a reply that is not bounded by the size of its key.
const maxRepeats = 1 << 22

// A picker makes SRANDMEMBER and its kin for one type of object.
type picker[O object.Object] struct {
	withKeyword string // asks for the values too, if there are any
	one         func(O) (name, value string, ok bool)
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
		if count >= 0 {
			return flat(p.distinct(o, count), withValues)
		}
		return flat(func(yield func(string, string) bool) {
			for range -count {
				if name, value, found := p.one(o); !found || !yield(name, value) {
					return
				}
			}
		}, withValues)
	})
}
