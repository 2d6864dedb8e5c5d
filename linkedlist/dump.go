package linkedlist

import (
	"fmt"
	"io"

	"github.com/redisds/redisds/internal/dump"
)

// Validate checks the invariants of l in O(n). It fails only after misuse,
// such as a data race.
func (l *List[T]) Validate() error {
	var prev *Node[T]
	count := 0
	for n := l.front; n != nil; prev, n = n, n.next {
		if n.prev != prev {
			return fmt.Errorf("linkedlist: node %d does not link back", count)
		}
		owner := n.owner
		for owner != nil && owner.successor != nil {
			owner = owner.successor
		}
		if owner != l.owner {
			return fmt.Errorf("linkedlist: node %d belongs to another list", count)
		}
		count++
	}
	if prev != l.back || count != l.len {
		return fmt.Errorf("linkedlist: a walk of %d nodes disagrees with the back or the length, %d", count, l.len)
	}
	return nil
}

// Dump writes a picture of the list to w. Its format may change.
func (l *List[T]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("linkedlist len=%d\n", l.len)
	for i, n := 0, l.front; n != nil; i, n = i+1, n.next {
		if p.Row(i, l.len) {
			p.Printf("  %s <- [%s] -> %s\n", label(n.prev), label(n), label(n.next))
		}
	}
	return p.Err()
}

func label[T any](n *Node[T]) string {
	if n == nil {
		return "nil"
	}
	return dump.Value(n.value)
}
