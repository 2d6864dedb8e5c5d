package rax_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/rax"
)

func ExampleTree_Shape() {
	var t rax.Tree[int]
	t.Set("foo", 1)
	t.Set("foobar", 2)
	t.Set("footer", 3)
	for n := range t.Shape() {
		fmt.Printf("%s%q", strings.Repeat("  ", n.Depth), n.Bytes)
		if n.Branch {
			fmt.Print(" branch")
		}
		if n.IsKey {
			fmt.Print(" = ", n.Value)
		}
		fmt.Println()
	}
	// Output:
	// "foo"
	//   "bt" branch = 1
	//     "ar"
	//       "" = 2
	//     "er"
	//       "" = 3
}

func TestShapeSpellsEveryKey(t *testing.T) {
	var tree rax.Tree[int]
	assert.Equal(t, []rax.NodeView[int]{{}}, slices.Collect(tree.Shape()))
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		if key := strconv.FormatInt(r.Int64N(1<<r.IntN(12)), 3)[1:]; r.IntN(3) == 0 {
			tree.Delete(key)
		} else {
			tree.Set(key, i)
		}

		nodes, spelled := slices.Collect(tree.Shape()), map[string]int{}
		require.Len(t, nodes, tree.Nodes())
		var read func(key string, depth int)
		read = func(key string, depth int) {
			n := nodes[0]
			nodes = nodes[1:]
			require.Equal(t, depth, n.Depth)
			if n.IsKey {
				spelled[key] = n.Value
			}
			if n.Branch {
				for _, edge := range n.Bytes {
					read(key+string(edge), depth+1)
				}
			} else if n.Bytes != "" {
				read(key+n.Bytes, depth+1)
			}
		}
		read("", 0)
		require.Empty(t, nodes)
		require.Equal(t, maps.Collect(tree.All()), spelled)
	}
	for stop := range tree.Nodes() {
		seen := 0
		tree.Shape()(func(rax.NodeView[int]) bool { seen++; return seen <= stop })
		require.Equal(t, stop+1, seen)
	}
}
