package zset

import (
	"cmp"
	"io"

	"github.com/redisds/redisds/btree"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/skiplist"
)

// An order is the sorted half of a Set: its tree if it has one, and otherwise its list.
// An interface would be shorter, but would make each loop over a Set allocate.
type order[M any, S cmp.Ordered] struct {
	list skiplist.List[M, S]
	tree *btree.Tree[M, S]
}

func newOrder[M any, S cmp.Ordered](compare func(a, b M) int, onTree bool) order[M, S] {
	if onTree {
		return order[M, S]{tree: btree.NewFunc[M, S](compare)}
	}
	return order[M, S]{list: *skiplist.NewFunc[M, S](compare)}
}

// sorted has the methods that the two structures share with identical signatures.
type sorted[M any, S cmp.Ordered] interface {
	Len() int
	Insert(member M, score S) error
	UpdateScore(member M, from, to S) (bool, error)
	Delete(member M, score S) bool
	Rank(member M, score S) (int, bool)
	Nth(rank int) (M, S)
	Clear()
	MemoryUsage() int
	Dump(w io.Writer) error
	Validate() error
}

func (o *order[M, S]) get() sorted[M, S] {
	if o.tree != nil {
		return o.tree
	}
	return &o.list
}

func (o *order[M, S]) clone() order[M, S] {
	if o.tree != nil {
		return order[M, S]{tree: o.tree.Clone()}
	}
	return order[M, S]{list: *o.list.Clone()}
}

// memoryUsage leaves out the list's own fields, which lie inside the Set.
func (o *order[M, S]) memoryUsage() int {
	if o.tree != nil {
		return o.tree.MemoryUsage()
	}
	return o.list.MemoryUsage() - footprint.Of[skiplist.List[M, S]]()
}

func (o *order[M, S]) byScore(low, high Bound[S]) Window {
	if o.tree != nil {
		return Window(o.tree.ByScore(treeBound(low), treeBound(high)))
	}
	return o.list.ByScore(low, high)
}

func (o *order[M, S]) byMember(low, high Bound[M]) Window {
	if o.tree != nil {
		return Window(o.tree.ByMember(treeBound(low), treeBound(high)))
	}
	return o.list.ByMember(low, high)
}

func treeBound[T any](b Bound[T]) btree.Bound[T] {
	switch v, inclusive, bounded := b.Get(); {
	case !bounded:
		return btree.Unbounded[T]()
	case inclusive:
		return btree.Inclusive(v)
	default:
		return btree.Exclusive(v)
	}
}

func (o *order[M, S]) walk(w Window, yield func(M, S) bool) {
	if o.tree != nil {
		o.tree.Range(btree.Window(w))(yield)
	} else {
		o.list.Range(w)(yield)
	}
}

func (o *order[M, S]) deleteRange(w Window) int {
	if o.tree != nil {
		return o.tree.DeleteRange(btree.Window(w))
	}
	return o.list.DeleteRange(w)
}
