package rax

import (
	"math/bits"
	"slices"

	"github.com/redisds/redisds/internal/footprint"
)

// A node is a point where a key ends or where keys diverge. It holds the bytes that lead
// to it from its parent: edge is the first byte, and tail is the rest. The root has
// neither.
//
// Nodes are stored by value in their parent's childSet. So a pointer to a node is valid
// only until its parent gains or loses a child.
type node[V any] struct {
	value V
	tail  string
	fan   *childSet[V] // its fan-out, which is the set of its children; nil in a leaf
	edge  byte
	isKey bool
}

// A childSet holds the children of a node, sorted by edge. It finds a child without a
// search: the child's index is the number of smaller edges in the bitmap.
type childSet[V any] struct {
	children []node[V]
	edges    [4]uint64 // one bit for each byte value
	before   [4]uint8  // the number of bits set in the earlier words of edges
}

// children returns nil for a leaf.
func (n *node[V]) children() []node[V] {
	if n.fan == nil {
		return nil
	}
	return n.fan.children
}

// child returns nil if n has no such edge.
func (n *node[V]) child(edge byte) *node[V] {
	if n.fan != nil {
		if i, ok := n.fan.find(edge); ok {
			return &n.fan.children[i]
		}
	}
	return nil
}

func (n *node[V]) appendLabel(key []byte) []byte { return append(append(key, n.edge), n.tail...) }

// find returns the index that the child with this edge has, or would have.
func (f *childSet[V]) find(edge byte) (i int, present bool) {
	word, bit := f.edges[edge/64], uint64(1)<<(edge%64)
	return int(f.before[edge/64]) + bits.OnesCount64(word&(bit-1)), word&bit != 0
}

// toggle adds an edge that is absent, or removes one that is present.
func (f *childSet[V]) toggle(edge byte) {
	f.edges[edge/64] ^= 1 << (edge % 64)
	for w := 1; w < len(f.edges); w++ {
		f.before[w] = f.before[w-1] + uint8(bits.OnesCount64(f.edges[w-1]))
	}
}

// insert adds child, whose edge must be new, and returns a pointer to the stored copy.
func (f *childSet[V]) insert(child node[V]) *node[V] {
	if size := len(f.children); size == cap(f.children) {
		f.resize(roomFor(size))
	}
	i, _ := f.find(child.edge)
	f.children = slices.Insert(f.children, i, child)
	f.toggle(child.edge)
	return &f.children[i]
}

// remove drops the child with this edge. It shrinks the array only when three quarters
// are unused, so that adding and removing one child never reallocates twice.
func (f *childSet[V]) remove(edge byte) {
	i, _ := f.find(edge)
	f.children = slices.Delete(f.children, i, i+1)
	f.toggle(edge)
	if size := len(f.children); size > 0 && size <= cap(f.children)/4 {
		f.resize(roomFor(size))
	}
}

// roomFor returns a capacity above size. The capacities 10 and 16 suit keys made of
// decimal or hexadecimal digits.
func roomFor(size int) int {
	for _, room := range [...]int{2, 4, 10, 16, 32, 64, 128} {
		if size < room {
			return room
		}
	}
	return 256
}

func (f *childSet[V]) resize(room int) { f.children = append(make([]node[V], 0, room), f.children...) }

// memory returns the bytes of heap that f and its array take. It does not count the tails
// of the children, or anything below them.
func (f *childSet[V]) memory() int {
	if f == nil {
		return 0
	}
	return footprint.Of[childSet[V]]() + footprint.Bytes(cap(f.children)*footprint.Size[node[V]]())
}

// logical returns how many of Redis's nodes the child n stands for. In Redis an edge of a
// branch has only one byte, so a tail below a branch is a separate compressed node.
func (f *childSet[V]) logical(n *node[V]) int {
	if len(f.children) > 1 && n.tail != "" {
		return 2
	}
	return 1
}
