package object

import (
	"errors"
	"iter"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/ziplist"
)

// pairs is a ziplist of keys, each followed by its value: the compact form of a
// hash and of a sorted set.
type pairs struct{ list ziplist.List[string] }

func (p *pairs) len() int { return p.list.Len() / 2 }

// find returns a cursor on the value of key.
func (p *pairs) find(key string) (ziplist.Cursor[string], bool) {
	c := p.list.Cursor(0)
	found := c.Find(key, 2) && c.Next()
	return c, found
}

// insert adds a pair before the entry that c is on.
func (p *pairs) insert(c *ziplist.Cursor[string], key, value string) {
	must(c.Insert(key))
	c.Next()
	must(c.Insert(value))
}

func (p *pairs) delete(key string) bool {
	c := p.list.Cursor(0)
	if !c.Find(key, 2) {
		return false
	}
	must(c.Delete())
	must(c.Delete())
	trim(&p.list)
	return true
}

// from yields the pairs from index i on. The loop must not change p.
func (p *pairs) from(i int) iter.Seq2[ziplist.Entry, ziplist.Entry] {
	return func(yield func(key, value ziplist.Entry) bool) {
		for c := p.list.Cursor(2 * i); c.Valid(); c.Next() {
			key := c.Entry()
			if c.Next(); !yield(key, c.Entry()) {
				return
			}
		}
	}
}

func (p *pairs) clone() *pairs { return &pairs{*p.list.Clone()} }

// sample yields count different pairs from a copy of p, so the loop may change p.
func (p *pairs) sample(r *rand.Rand, count int) iter.Seq2[ziplist.Entry, ziplist.Entry] {
	return func(yield func(key, value ziplist.Entry) bool) {
		entries := make([]ziplist.Entry, 0, p.list.Len())
		for _, e := range p.list.Clone().All() {
			entries = append(entries, e)
		}
		for _, i := range pick.Distinct(r, len(entries)/2, count) {
			if !yield(entries[2*i], entries[2*i+1]) {
				return
			}
		}
	}
}

func (p *pairs) validate() error {
	if err := p.list.Validate(); err != nil {
		return err
	}
	keys := map[string]bool{}
	for key := range p.from(0) {
		keys[key.String()] = true
	}
	if 2*len(keys) != p.list.Len() {
		return errors.New("object: a ziplist has a key twice, or one without a value")
	}
	return nil
}

// trim gives back the space that deletes have left, once it is most of z.
func trim(z *ziplist.List[string]) {
	const worthwhile = 64
	if z.Cap() > 2*z.Size()+worthwhile {
		z.Shrink()
	}
}

// bytesOf returns the bytes of z, which cannot fail.
func bytesOf(z *ziplist.List[string]) []byte {
	data, err := z.MarshalBinary()
	must(err)
	return data
}

// must panics on an error that cannot happen: an object is promoted long before its
// ziplist is full, and checks its arguments before it passes them on.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
