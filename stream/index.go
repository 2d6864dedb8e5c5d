package stream

import (
	"iter"

	"github.com/redisds/redisds/rax"
)

// An index is a radix tree whose keys are IDs.
type index[V any] struct{ rax.Tree[*V] }

func (x *index[V]) get(id ID) *V { return x.seek(rax.Equal, id) }

// seek returns the value whose ID is nearest to id in the given relation, or nil.
func (x *index[V]) seek(relation rax.Relation, id ID) *V {
	k := id.key()
	v, _ := x.SeekValue(relation, string(k[:]))
	return v
}

func (x *index[V]) first() *V { return x.seek(rax.GreaterOrEqual, ID{}) }

func (x *index[V]) last() *V { return x.seek(rax.LessOrEqual, MaxID()) }

// set returns the bytes by which the tree has grown.
func (x *index[V]) set(id ID, v *V) int {
	k, before := id.key(), x.MemoryUsage()
	x.Set(string(k[:]), v)
	return x.MemoryUsage() - before
}

// delete returns the change in the tree's size in bytes, which is usually negative.
func (x *index[V]) delete(id ID) int {
	k, before := id.key(), x.MemoryUsage()
	x.Delete(string(k[:]))
	return x.MemoryUsage() - before
}

// from yields the values whose IDs are at least first. idOf returns a value's ID. Each
// step seeks from the root, so no keys are built and the loop may change x.
func (x *index[V]) from(first ID, idOf func(*V) ID) iter.Seq[*V] {
	return func(yield func(*V) bool) {
		for v := x.seek(rax.GreaterOrEqual, first); v != nil && yield(v); {
			v = x.seek(rax.Greater, idOf(v))
		}
	}
}
