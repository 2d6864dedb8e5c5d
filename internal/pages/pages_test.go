package pages

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func TestBehavesLikeASlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var a Array[int]
		var model []int
		for round, n := range rapid.SliceOfN(rapid.IntRange(0, 3*pageLen), 1, 8).Draw(t, "lengths") {
			for len(model) < n {
				model = append(model, round+len(model)+1)
				a.Push(model[len(model)-1])
			}
			a.Truncate(uint32(n))
			model, a = model[:n], a.Clone()

			var held []int
			for _, page := range a.pages {
				held = append(held, page...)
			}
			require.Equal(t, uint32(n), a.Len())
			require.LessOrEqual(t, len(held), max(4*n+7, minLen))
			require.Equal(t, append(model[:n:n], make([]int, len(held)-n)...), held, "dropped elements must be zeroed")
		}
	})
}

func TestHoveringAtAPageBoundaryDoesNotAllocate(t *testing.T) {
	var a Array[int]
	for range 2 * pageLen {
		a.Push(1)
	}
	testkit.NoAllocs(t, func() { a.Truncate(a.Push(1)) })
	assert.Equal(t, uint32(2*pageLen), a.Len())
}
