package zset

import (
	"hash/maphash"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/skiplist"
)

// minRebuildPeak spares small sets, whose unused space does not matter.
const minRebuildPeak = 64

func randomHash[M comparable]() func(M) uint64 {
	seed := maphash.MakeSeed()
	return func(member M) uint64 { return maphash.Comparable(seed, member) }
}

func (z *Set[M, S]) init(compare func(a, b M) int, hash func(M) uint64, seed uint64) {
	z.list = *skiplist.NewFunc[M, S](compare)
	z.list.Seed(seed)
	z.compare, z.hash, z.seed = compare, hash, seed
}

// empty returns a new set that works as z does.
func (z *Set[M, S]) empty() *Set[M, S] {
	c := &Set[M, S]{equal: z.equal}
	c.init(z.compare, z.hash, z.seed+1)
	return c
}

// find returns the place of member in the skiplist. The dict holds only
// handles, so that a member is stored once.
func (z *Set[M, S]) find(member M) (skiplist.Handle, bool) {
	if z.index == nil {
		return skiplist.Handle{}, false
	}
	h, _, found := z.index.PeekFunc(z.hash(member), func(h skiplist.Handle) bool {
		if z.equal != nil {
			return z.equal(z.list.Member(h), member)
		}
		return z.list.Member(h) == member
	})
	return h, found
}

func (z *Set[M, S]) element(h skiplist.Handle) (M, S) { return z.list.Member(h), z.list.Score(h) }

// insert adds a member that is absent.
func (z *Set[M, S]) insert(member M, s S) error {
	if z.compare == nil {
		panic("zset: Set was not made by New or NewFunc")
	}
	if score.IsNaN(member) {
		return ErrNaN
	}
	h, err := z.list.Insert(member, s)
	if err != nil {
		return err
	}
	if z.index == nil {
		z.index, _ = dict.New[skiplist.Handle, struct{}](dict.Options[skiplist.Handle]{ // a Hash alone is always valid
			Hash: func(h skiplist.Handle) uint64 { return z.hash(z.list.Member(h)) },
		})
	}
	z.index.Set(h, struct{}{})
	z.peak = max(z.peak, z.Len())
	return nil
}

// update changes the element at h, whose member must stay equal.
func (z *Set[M, S]) update(h skiplist.Handle, member M, s S) error {
	z.index.Rehash(1) // find only peeks, and would leave a rehash unfinished for good
	return z.list.Replace(h, member, s)
}

func (z *Set[M, S]) remove(h skiplist.Handle) {
	z.index.Delete(h) // first, as hashing h reads its member
	z.list.Delete(h)
	z.compact()
}

// compact gives back the space of deleted members once they are the great majority.
func (z *Set[M, S]) compact() {
	if z.peak >= minRebuildPeak && z.Len() < z.peak/4 {
		z.rebuild()
	}
}

func (z *Set[M, S]) rebuild() { z.refill(z.elements()) }

func (z *Set[M, S]) elements() []score.Element[M, S] {
	elements := make([]score.Element[M, S], 0, z.Len())
	for member, s := range z.list.All() {
		elements = append(elements, score.Element[M, S]{Member: member, Score: s})
	}
	return elements
}

// refill is fill for elements that came from a set, and so cannot be refused.
func (z *Set[M, S]) refill(elements []score.Element[M, S]) {
	if err := z.fill(elements); err != nil {
		panic("zset: the order of members has changed: " + err.Error())
	}
}

// fill replaces the contents of z by elements with distinct members. If they
// are in order, the skiplist appends each without a search.
func (z *Set[M, S]) fill(elements []score.Element[M, S]) error {
	z.Clear()
	for i, e := range elements {
		if err := z.insert(e.Member, e.Score); err != nil {
			return err
		}
		if i == 0 {
			z.index.Grow(len(elements) - 1)
		}
	}
	return nil
}
