// Package expiry finds expired entries without looking at the live ones. It takes
// no locks.
//
// Redis samples the keys that have a TTL, and stops when fewer than a tenth of a sample
// have expired, so a few percent of expired keys can stay in memory. A heap or a timer
// wheel finds them all, but needs two links in each entry and an update on each write.
// Here the entries are in small numbered groups, and a tree keeps a lower bound on the
// deadlines in each group:
//
//	         20               when upkeep is next due
//	   20          35
//	50    20    35    never   one leaf for each group
//
// A write only has to lower its group's bound, and only if its deadline is the earliest.
// A delete or a later deadline does not update the tree. The bound is then too low, and
// is corrected when the group is next searched.
package expiry

import (
	"math"
	"math/bits"
)

// Never is the deadline of an entry that does not expire.
const Never = math.MaxInt64

// An Index holds a lower bound on the deadlines in each group. In the zero value
// they are all Never.
type Index struct {
	tree []int64 // the root is 1, the children of i are 2i and 2i+1, and the second half is the leaves
}

func (x *Index) leaves() int { return len(x.tree) / 2 }

// Earliest returns the least of the bounds.
func (x *Index) Earliest() int64 {
	if x.tree == nil {
		return Never
	}
	return x.tree[1]
}

// Bound returns the bound of a group.
func (x *Index) Bound(group int) int64 {
	if group >= x.leaves() {
		return Never
	}
	return x.tree[x.leaves()+group]
}

// Note records a deadline in a group, and reports whether it is the new earliest of all.
func (x *Index) Note(group int, deadline int64) bool {
	if deadline >= x.Bound(group) {
		return false
	}
	if group >= x.leaves() {
		x.resize(1 << bits.Len(uint(group)))
	}
	i := x.leaves() + group
	for ; i > 0 && deadline < x.tree[i]; i /= 2 {
		x.tree[i] = deadline
	}
	return i == 0
}

// Raise corrects the bound of a group whose earliest deadline is now known.
func (x *Index) Raise(group int, earliest int64) {
	if earliest <= x.Bound(group) {
		return
	}
	i := x.leaves() + group
	for x.tree[i] = earliest; i > 1; i /= 2 {
		x.tree[i/2] = min(x.tree[i], x.tree[i^1])
	}
}

// Next returns a group whose bound is at most due, if there is one, in O(log n) time. The
// search starts at group from, and wraps to 0 after the last group.
func (x *Index) Next(from int, due int64) (group int, ok bool) {
	if x.Earliest() > due {
		return 0, false
	}
	i := x.leaves() + from&(x.leaves()-1)
	for x.tree[i] > due { // to the largest subtree that starts just after i, or else to the root
		i++
		i >>= bits.TrailingZeros(uint(i))
	}
	for i < x.leaves() {
		if i *= 2; x.tree[i] > due {
			i++
		}
	}
	return i - x.leaves(), true
}

// Trim releases memory when only the given number of groups, counted from 0, are in use.
func (x *Index) Trim(groups int) {
	switch {
	case groups == 0:
		x.tree = nil
	case groups <= x.leaves()/4:
		x.resize(x.leaves() / 2)
	}
}

func (x *Index) resize(leaves int) {
	tree := make([]int64, 2*leaves)
	for group := range leaves {
		tree[leaves+group] = x.Bound(group)
	}
	for i := leaves - 1; i > 0; i-- {
		tree[i] = min(tree[2*i], tree[2*i+1])
	}
	x.tree = tree
}
