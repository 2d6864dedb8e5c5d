package zset

import (
	"errors"
	"fmt"
	"io"
)

// Dump writes a picture of the skiplist to w, and the size of the dict. Its
// format may change.
func (z *Set[M, S]) Dump(w io.Writer) error {
	buckets := 0
	if z.index != nil {
		stats := z.index.Stats()
		buckets = stats.Table.Buckets + stats.Target.Buckets
	}
	if _, err := fmt.Fprintf(w, "zset len=%d buckets=%d\n", z.Len(), buckets); err != nil {
		return err
	}
	return z.list.Dump(w)
}

// Validate checks the invariants of z in O(n). It fails only after misuse, such
// as a data race or an order that changes its mind.
func (z *Set[M, S]) Validate() error {
	if z.index == nil && z.Len() == 0 {
		return nil
	}
	if err := errors.Join(z.list.Validate(), z.index.Validate()); err != nil {
		return err
	}
	if z.index.Len() != z.Len() {
		return fmt.Errorf("zset: %d members in the dict and %d in the skiplist", z.index.Len(), z.Len())
	}
	for member, want := range z.All() {
		if got, found := z.Score(member); !found || got != want {
			return fmt.Errorf("zset: the dict does not lead to %v", member)
		}
	}
	return nil
}
