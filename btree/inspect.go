package btree

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/redisds/redisds/internal/dump"
)

// Height returns the number of levels, in O(1).
func (t *Tree[M, S]) Height() int { return t.height }

// Dump writes t to w a level at a time, root first. Each line is a node: how many slots
// it uses, its first and its last key, and for a branch the count under each child. Its
// format may change.
func (t *Tree[M, S]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("btree len=%d levels=%d\n", t.len, t.height)
	row := []*node[M, S]{t.root}
	for level := t.height - 1; level >= 0; level-- {
		p.Printf("level %d\n", level)
		var below []*node[M, S]
		for i, n := range row {
			if n.branch != nil {
				below = append(below, n.branch.children[:n.len]...)
			}
			if p.Row(i, len(row)) {
				p.Printf("  %s\n", n)
			}
		}
		row = below
	}
	return p.Err()
}

func (k key[M, S]) String() string { return dump.Value(k.member) + " " + dump.Value(k.score) }

func (n *node[M, S]) String() string {
	text := fmt.Sprintf("%2d/%d  %v .. %v", n.len, slots, n.key(0), n.last())
	if n.branch == nil {
		return text
	}
	return text + "  counts " + dump.Value(n.branch.counts[:n.len])
}

// Validate checks the invariants of t in O(n). It fails only after misuse, such as a data
// race or a compare function that gives inconsistent results.
func (t *Tree[M, S]) Validate() error {
	recount := Tree[M, S]{compare: t.compare}
	if t.root != nil {
		var previous *key[M, S]
		if err := recount.check(t.root, t.height-1, min(t.height, 2), &previous); err != nil {
			return fmt.Errorf("btree: %w", err)
		}
	}
	if recount.len != t.len || recount.leaves != t.leaves || recount.branches != t.branches {
		return errors.New("btree: the totals have drifted")
	}
	return nil
}

// check validates the subtree of n, and adds it to the totals of t.
func (t *Tree[M, S]) check(n *node[M, S], level, leastLen int, previous **key[M, S]) error {
	*t.nodeCount(n.branch != nil)++
	switch {
	case n.len < leastLen || n.len > slots:
		return fmt.Errorf("a node uses %d slots", n.len)
	case (n.branch == nil) != (level == 0):
		return errors.New("the leaves are not all at one depth")
	case n.keepsFreed():
		return errors.New("a free slot holds a reference")
	}
	for i := range n.len {
		k := n.key(i)
		if level == 0 {
			if *previous != nil && t.order(**previous, k) >= 0 {
				return fmt.Errorf("%v is out of order", k)
			}
			*previous, t.len = &k, t.len+1
			continue
		}
		before := t.len
		if err := t.check(n.branch.children[i], level-1, minFill, previous); err != nil {
			return err
		}
		if t.len-before != int(n.branch.counts[i]) || t.order(**previous, k) != 0 || n.branch.below[i] != n.branch.children[i].branch {
			return fmt.Errorf("a branch is wrong about the child that ends at %v", **previous)
		}
	}
	return nil
}

func (n *node[M, S]) keepsFreed() bool {
	for i := n.len; i < slots; i++ {
		if !reflect.ValueOf(&n.members[i]).Elem().IsZero() {
			return true
		}
	}
	return n.branch != nil && slices.ContainsFunc(n.branch.children[n.len:], func(child *node[M, S]) bool { return child != nil })
}
