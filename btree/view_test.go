package btree_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/btree"
)

// The search for m20 passes the 16 elements of the first leaf and 4 of the second.
func ExampleTree_Path() {
	t := btree.New[string, int]()
	for i := range 33 {
		_ = t.Insert(fmt.Sprint("m", i), i)
	}
	for _, slot := range t.Shape() {
		fmt.Println(slot.Count, "elements, up to", slot.Member)
	}
	fmt.Println(t.Path("m20", 20))
	fmt.Println(t.Rank("m20", 20))
	// Output:
	// 16 elements, up to m15
	// 17 elements, up to m32
	// [1 4]
	// 20 true
}

func TestPathLeadsThroughTheShapeToEachElement(t *testing.T) {
	tree := btree.New[int, int]()
	assert.Nil(t, tree.Shape())
	assert.Nil(t, tree.Path(1, 1))
	for i := range 2000 {
		require.NoError(t, tree.Insert(i, i*37%101))
	}
	require.Equal(t, 3, tree.Height())

	root := tree.Shape()
	follow := func(member, score int) (rank int, leaf []btree.Slot[int, int], at int) {
		node := root
		for _, at = range tree.Path(member, score) {
			for _, passed := range node[:at] {
				rank += passed.Count
			}
			if leaf = node; at < len(node) {
				node = node[at].Child
			}
		}
		return rank, leaf, at
	}
	for want := range tree.Len() {
		member, score := tree.Nth(want)
		rank, leaf, at := follow(member, score)
		require.Equal(t, want, rank)
		require.Equal(t, btree.Slot[int, int]{Member: member, Score: score, Count: 1}, leaf[at])
	}
	rank, _, _ := follow(0, 1000)
	assert.Equal(t, tree.Len(), rank, "an element after all the others")
}
