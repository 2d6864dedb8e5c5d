package rax

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/redisds/redisds/internal/dump"
	"github.com/redisds/redisds/internal/footprint"
)

// Nodes returns the number of nodes in the shape that [Tree.Dump] shows, in O(1). An
// empty tree has one. It is Redis's numnodes, which XINFO STREAM reports as
// radix-tree-nodes.
//
// The count depends only on the keys. Redis's count can be higher after deletions, but
// only if one key has been a prefix of another, which never happens with stream IDs.
func (t *Tree[V]) Nodes() int { return 1 + t.nodes }

// MemoryUsage estimates the bytes that t holds, in O(1). It counts the keys and the
// values, but not what the values point to.
func (t *Tree[V]) MemoryUsage() int { return footprint.Of[Tree[V]]() + t.bytes }

// Validate checks the invariants of t, in time proportional to its memory. It fails only
// after misuse, such as a data race.
func (t *Tree[V]) Validate() error {
	var recount Tree[V]
	c := cursor[V]{root: &t.root}
	for more := true; more; more = c.next() {
		n := c.node()
		if err := n.check(n == c.root); err != nil {
			return fmt.Errorf("rax: at %s: %w", dump.Quote(c.key), err)
		}
		if n.isKey {
			recount.len++
		}
		recount.bytes += footprint.Bytes(len(n.tail)) + n.fan.memory()
		for i := range n.children() {
			recount.nodes += n.fan.logical(&n.fan.children[i])
		}
	}
	if recount.len != t.len || recount.nodes != t.nodes || recount.bytes != t.bytes {
		return errors.New("rax: the totals have drifted")
	}
	return nil
}

func (n *node[V]) check(isRoot bool) error {
	switch {
	case !n.isKey && !isRoot && len(n.children()) < 2:
		return errors.New("a node is neither a key nor a branch")
	case !n.isKey && !isZero(&n.value):
		return errors.New("a node that is no key holds a value")
	case n.fan != nil:
		return n.fan.check()
	}
	return nil
}

func (f *childSet[V]) check() error {
	var recount childSet[V]
	for i := range f.children {
		if i > 0 && f.children[i-1].edge >= f.children[i].edge {
			return errors.New("the children are out of order")
		}
		recount.toggle(f.children[i].edge)
	}
	for free := f.children[len(f.children):cap(f.children)]; len(free) > 0; free = free[1:] {
		if !isZero(&free[0]) {
			return errors.New("a free slot holds a reference")
		}
	}
	switch {
	case len(f.children) == 0:
		return errors.New("a leaf keeps an array for children")
	case recount.edges != f.edges || recount.before != f.before:
		return errors.New("the bitmap of edges does not match the children")
	}
	return nil
}

func isZero[T any](p *T) bool { return reflect.ValueOf(p).Elem().IsZero() }
