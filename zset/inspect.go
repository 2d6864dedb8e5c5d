package zset

import (
	"errors"
	"fmt"
	"io"
)

// Dump writes text diagrams of the skiplist or tree, and of the dict, to w. The format
// may change.
func (z *Set[M, S]) Dump(w io.Writer) error {
	if err := z.order.get().Dump(w); err != nil {
		return err
	}
	return z.table().Dump(w)
}

// Validate checks the invariants of z in O(n). It fails only after misuse, such as a data
// race or an inconsistent comparison function.
func (z *Set[M, S]) Validate() error {
	if err := errors.Join(z.order.get().Validate(), z.table().Validate()); err != nil {
		return err
	}
	if z.table().Len() != z.Len() {
		return fmt.Errorf("zset: %d members in the dict and %d in order", z.table().Len(), z.Len())
	}
	for member, want := range z.All() {
		if got, found := z.Score(member); !found || got != want {
			return fmt.Errorf("zset: the dict and the order disagree about %v", member)
		}
	}
	return nil
}
