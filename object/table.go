package object

import (
	"errors"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/footprint"
)

// A table is the large form of a hash or a set: a dict, and a running total of the heap
// memory that its strings use.
type table[V any] struct {
	*dict.Dict[string, V]
	text textUsage
}

func newTable[V any](config *Config, size int) *table[V] {
	d, err := dict.New[string, V](dict.Options[string]{Hash: config.hash()})
	must(err)
	d.Grow(size)
	return &table[V]{Dict: d}
}

// Delete also takes extra rehash steps. With only one step for each delete, a table that
// is emptied would keep an eighth of its buckets until the next write.
func (t *table[V]) Delete(key string) (V, bool) {
	const extraSteps = 4
	t.Rehash(extraSteps)
	return t.Dict.Delete(key)
}

func (t *table[V]) clone() *table[V] { return &table[V]{t.Clone(), t.text} }

func (t *table[V]) memoryUsage() int { return footprint.Of[table[V]]() + t.MemoryUsage() + int(t.text) }

// textUsage counts the bytes of heap used by the strings that an object stores.
type textUsage int

// keep counts s, and returns a copy to store: s itself might be a small part of
// a large buffer, and keep all of that alive.
func (u *textUsage) keep(s string) string {
	u.add(s)
	return footprint.Clone(s)
}

func (u *textUsage) add(s string) { *u += textUsage(footprint.Bytes(len(s))) }

func (u *textUsage) drop(s string) { *u -= textUsage(footprint.Bytes(len(s))) }

// check compares u with a recount.
func (u *textUsage) check(recount textUsage) error {
	if *u != recount {
		return errors.New("object: the memory count has drifted")
	}
	return nil
}
