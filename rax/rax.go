package rax

import (
	"strings"

	"github.com/redisds/redisds/internal/footprint"
)

// A Tree maps binary strings to values, and keeps its keys in byte order. The empty
// string is a valid key. The zero value is an empty tree. A Tree must not be copied after
// first use; call [Tree.Clone].
//
// A tree copies the bytes of a key that it stores, so no key argument escapes to the
// heap. Methods that only read write nothing, so they may run concurrently. A method that
// changes the tree needs exclusive access.
type Tree[V any] struct {
	root    node[V]
	len     int
	nodes   int    // logical nodes below the root
	bytes   int    // the heap that all child sets and tails take
	version uint64 // increases when a key is added or deleted, so that iterators seek again
}

// Len returns the number of keys, in O(1), like raxSize.
func (t *Tree[V]) Len() int { return t.len }

// Clear deletes every key, in O(1).
func (t *Tree[V]) Clear() { *t = Tree[V]{version: t.version + 1} }

// Clone returns an independent copy of t, in O(n). Values are copied by assignment.
func (t *Tree[V]) Clone() *Tree[V] {
	clone := *t
	for shared := []*node[V]{&clone.root}; len(shared) > 0; {
		n := shared[len(shared)-1]
		shared = shared[:len(shared)-1]
		if n.fan == nil {
			continue
		}
		own := *n.fan
		own.resize(cap(own.children))
		n.fan = &own
		for i := range own.children {
			shared = append(shared, &own.children[i])
		}
	}
	return &clone
}

// Get returns the value of key, and whether key is present. It takes O(len(key)) time,
// like raxFind.
func (t *Tree[V]) Get(key string) (V, bool) {
	n := &t.root
	for key != "" {
		if n = n.child(key[0]); n == nil || !n.follows(key) {
			var none V
			return none, false
		}
		key = key[1+len(n.tail):]
	}
	return n.value, n.isKey
}

// follows reports whether the tail of n comes next in key, which starts with its edge.
func (n *node[V]) follows(key string) bool {
	return n.tail == "" || strings.HasPrefix(key[1:], n.tail)
}

// Set stores value under key, and returns the value that it replaced, if any. Like
// raxInsert, it takes time proportional to the length of the key plus that of any
// compressed path that it splits.
func (t *Tree[V]) Set(key string, value V) (old V, replaced bool) {
	n := &t.root
	for key != "" {
		child := n.child(key[0])
		if child == nil {
			n = t.attach(n, node[V]{edge: key[0], tail: footprint.Clone(key[1:])})
			break
		}
		if !child.follows(key) {
			t.split(n, child, commonPrefix(key[1:], child.tail))
		}
		n, key = child, key[1+len(child.tail):]
	}
	old, replaced = n.value, n.isKey
	n.value, n.isKey = value, true
	if !replaced {
		t.len++
		t.version++
	}
	return old, replaced
}

func commonPrefix(a, b string) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

// Delete removes key, and returns its value and whether it was present. Like raxRemove,
// it takes time proportional to the length of the key plus that of any compressed path
// that it joins.
func (t *Tree[V]) Delete(key string) (V, bool) {
	var none V
	var grandparent, parent *node[V]
	n := &t.root
	for key != "" {
		grandparent, parent, n = parent, n, n.child(key[0])
		if n == nil || !n.follows(key) {
			return none, false
		}
		key = key[1+len(n.tail):]
	}
	if !n.isKey {
		return none, false
	}
	old := n.value
	n.value, n.isKey = none, false
	t.len--
	t.version++

	// A leaf is removed, which may leave its parent with one child. The root always
	// stays.
	if parent != nil && n.fan == nil {
		t.detach(parent, n)
		parent, n = grandparent, parent
	}
	if parent != nil {
		t.join(parent, n)
	}
	return old, true
}
