package rax

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

// The figures are radix-tree-nodes from XINFO STREAM of redis-server 7.0.15, with
// stream-node-max-entries 1, after each XADD or XDEL.
func TestNodesMatchRedis(t *testing.T) {
	const add, remove = true, false
	tree := new(Tree[int])
	for _, step := range []struct {
		add              bool
		millis, sequence uint64
		nodes            int
	}{
		{add, 1, 0, 2},
		{add, 1, 1, 4},
		{add, 1, 256, 7},
		{add, 2, 0, 11},
		{add, 256, 0, 14},
		{add, 1_700_000_000_000, 0, 18},
		{add, 1_700_000_000_000, 1, 20},
		{add, 1 << 56, 0, 23},
		{remove, 1, 1, 22},
		{remove, 1 << 56, 0, 19},
		{remove, 1, 0, 15},
		{remove, 1_700_000_000_000, 0, 13},
		{remove, 2, 0, 10},
		{remove, 1, 256, 6},
		{remove, 1_700_000_000_000, 1, 2},
		{remove, 256, 0, 1},
	} {
		if key := id(step.millis, step.sequence); step.add {
			tree.Set(string(key[:]), 0)
		} else {
			tree.Delete(string(key[:]))
		}
		assert.Equal(t, step.nodes, tree.Nodes(), "after %+v", step)
	}
	assert.Equal(t, 16683, treeOfIDs(10_000).Nodes())
}

func TestDumpOfALargeTreeIsShort(t *testing.T) {
	text := testkit.ShortDump(t, treeOfIDs(10_000).Dump)
	assert.Contains(t, text, "rax len=10000 nodes=16683\n")
	assert.Contains(t, text, "leaf = 9999\n")
}

func TestValidateFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(tree *Tree[int], branch *node[int]){
		"totals have drifted": func(tree *Tree[int], _ *node[int]) { tree.nodes++ },
		"neither a key":       func(_ *Tree[int], n *node[int]) { n.child('a').isKey = false },
		"holds a value":       func(_ *Tree[int], n *node[int]) { n.value = 1 },
		"out of order":        func(_ *Tree[int], n *node[int]) { n.child('a').edge = 'z' },
		"bitmap":              func(_ *Tree[int], n *node[int]) { n.fan.toggle('z') },
		"keeps an array":      func(_ *Tree[int], n *node[int]) { n.child('a').fan = new(childSet[int]) },
		"free slot":           func(_ *Tree[int], n *node[int]) { n.fan.children[:4][3].tail = "x" },
	} {
		tree := treeOf("xa", "xb", "xc")
		require.NoError(t, tree.Validate())
		damage(tree, tree.root.child('x'))
		assert.ErrorContains(t, tree.Validate(), want)
	}
}
