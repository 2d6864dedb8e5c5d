package btree

import (
	"iter"
	"math"

	"github.com/redisds/redisds/internal/checked"
)

// Build replaces the contents of t with the elements of sorted, in O(n). They must be in
// the tree's order, and may come from an iterator over t itself. Build fails with
// [ErrNaN], [ErrDuplicate] or [ErrUnsorted].
func (t *Tree[M, S]) Build(sorted iter.Seq2[M, S]) error {
	t.mustBeMade()
	built := Tree[M, S]{compare: t.compare}
	var row []*node[M, S]
	for member, score := range sorted {
		k, order := key[M, S]{score, member}, -1
		if len(row) > 0 {
			order = t.order(row[len(row)-1].last(), k)
		}
		switch {
		case checked.IsNaN(score):
			return ErrNaN
		case order == 0:
			return ErrDuplicate
		case order > 0:
			return ErrUnsorted
		case built.len == math.MaxInt32:
			panic(tooMany)
		}
		leaf, i := built.extend(&row, false)
		leaf.setKey(i, k)
		built.len++
	}
	for len(row) > 0 {
		if built.height++; len(row) == 1 {
			built.root = row[0]
			break
		}
		row = built.parentsOf(row)
	}
	t.contents, t.changes, t.insertions = built.contents, t.changes+1, t.insertions+1
	return nil
}

// extend adds a slot to the end of a row of nodes. It leaves free slots in each node, so
// that the first inserts after Build do not split every node.
func (t *Tree[M, S]) extend(row *[]*node[M, S], isBranch bool) (*node[M, S], int) {
	if len(*row) == 0 || (*row)[len(*row)-1].len == joinFill {
		*row = append(*row, t.newNode(isBranch))
	}
	n := (*row)[len(*row)-1]
	n.len++
	return n, n.len - 1
}

// parentsOf builds the row of branches above a row of two or more nodes. It first divides
// the slots of the last two nodes evenly, because the last may be nearly empty.
func (t *Tree[M, S]) parentsOf(row []*node[M, S]) (parents []*node[M, S]) {
	left, right := row[len(row)-2], row[len(row)-1]
	left.share(right, (left.len+right.len)/2)
	for _, child := range row {
		parent, i := t.extend(&parents, true)
		parent.adopt(i, child)
	}
	return parents
}

// Clone returns a compact copy of t, in O(n).
func (t *Tree[M, S]) Clone() *Tree[M, S] {
	c := &Tree[M, S]{compare: t.compare}
	if t.len > 0 {
		_ = c.Build(t.All()) // they are in order
	}
	return c
}
