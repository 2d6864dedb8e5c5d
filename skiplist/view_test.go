package skiplist_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/skiplist"
)

// The head has two links. The upper one spans four places, and leads straight to dee.
func ExampleList_Towers() {
	l := skiplist.New[string, int]()
	l.Seed(1)
	for score, member := range []string{"ann", "bob", "cy", "dee"} {
		_ = l.Insert(member, score)
	}
	for rank, tower := range l.Towers() {
		fmt.Printf("%d %q %v\n", rank, tower.Member, tower.Spans)
	}
	// Output:
	// -1 "" [1 4]
	// 0 "ann" [1]
	// 1 "bob" [1]
	// 2 "cy" [1]
	// 3 "dee" [1 1]
}

func TestEachSpanLeadsToTheNextTowerOfItsLevel(t *testing.T) {
	l := skiplist.New[int, int]()
	l.Seed(7)
	for range l.Towers() {
		require.Fail(t, "an empty list has no towers")
	}
	for i := range 500 {
		require.NoError(t, l.Insert(i, i*37%101))
	}
	l.DeleteRange(l.ByRank(100, 199))

	var leadsTo []int // for each level, the rank at which its latest link ends
	heights := make([]int, len(l.Heights()))
	for rank, tower := range l.Towers() {
		if rank == -1 {
			for _, span := range tower.Spans {
				leadsTo = append(leadsTo, rank+span)
			}
			continue
		}
		member, score := l.Nth(rank)
		require.Equal(t, [2]int{member, score}, [2]int{tower.Member, tower.Score})
		heights[len(tower.Spans)-1]++
		for level, span := range tower.Spans {
			require.Equal(t, rank, leadsTo[level])
			leadsTo[level] += span
		}
	}
	assert.Equal(t, l.Heights(), heights)
	for _, rank := range leadsTo {
		assert.Equal(t, l.Len(), rank)
	}
	for _, last := range []int{-1, 0} {
		assert.NotPanics(t, func() {
			for rank := range l.Towers() {
				if rank == last {
					break
				}
			}
		})
	}
}
