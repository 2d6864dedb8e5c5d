package rax

import (
	"iter"
	"strings"
)

// All yields every key and its value, in ascending order of key. Each key is a newly
// allocated string.
//
// The loop body may change the tree. The loop continues with the first key after the last
// one yielded. So it yields keys that are added ahead of it, and does not yield keys that
// are deleted. After a key is added or deleted, the next step costs one [Tree.Seek].
func (t *Tree[V]) All() iter.Seq2[string, V] { return t.From(GreaterOrEqual, "") }

// Backward is like All, in descending order. The loop body may change the tree.
func (t *Tree[V]) Backward() iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		if key, value, ok := t.Last(); ok {
			t.walk(key, value, Less, yield)
		}
	}
}

// From yields keys and values, starting with the key that [Tree.Seek] finds when the loop
// starts. The order is ascending for Equal, Greater and GreaterOrEqual, and descending
// for Less and LessOrEqual. From yields nothing if Seek finds nothing. The loop body may
// change the tree, as in [Tree.All].
func (t *Tree[V]) From(rel Relation, key string) iter.Seq2[string, V] {
	rel.check()
	start, onward := strings.Clone(key), Greater
	if rel.downward() {
		onward = Less
	}
	return func(yield func(string, V) bool) {
		if key, value, ok := t.Seek(rel, start); ok {
			t.walk(key, value, onward, yield)
		}
	}
}

// WithPrefix yields the keys that start with prefix, and their values, in ascending
// order. The loop body may change the tree, as in [Tree.All].
func (t *Tree[V]) WithPrefix(prefix string) iter.Seq2[string, V] {
	start := strings.Clone(prefix)
	return func(yield func(string, V) bool) {
		for key, value := range t.From(GreaterOrEqual, start) {
			if !strings.HasPrefix(key, start) || !yield(key, value) {
				return
			}
		}
	}
}

// walk yields key and value, which must be in t. It continues with the smaller keys if
// onward is Less, and with the greater keys if it is Greater.
func (t *Tree[V]) walk(key string, value V, onward Relation, yield func(string, V) bool) {
	c := cursor[V]{root: &t.root}
	placed := false // The cursor is positioned only when needed: a step after a change seeks instead.
	for ok := true; ok; {
		version := t.version
		if !yield(key, value) {
			return
		}
		if t.version != version {
			key, value, ok = t.Seek(onward, key)
			placed = false
			continue
		}
		if !placed {
			c.moveTo(key)
			placed = true
		}
		if ok = c.step(onward == Less); ok {
			key, value = string(c.key), c.node().value
		}
	}
}
