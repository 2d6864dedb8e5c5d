package rax

import (
	"fmt"
	"io"
	"strings"

	"github.com/redisds/redisds/internal/dump"
)

// maxIndent is the depth past which Dump gives a node's depth as a number.
const maxIndent = 24

// Dump writes the nodes that Redis would have for t to w, one on each line, with each
// child indented below its parent. A node is a branch with a byte for each child, a
// compressed path with one child, or a leaf. The line for a child of a branch starts with
// its byte, and a node where a key ends shows the value. The middle of a large tree is
// left out. The format may change.
func (t *Tree[V]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("rax len=%d nodes=%d\n", t.len, t.Nodes())
	row := 0
	line := func(depth int, edge []byte, describe func() string) {
		if p.Row(row, t.Nodes()) {
			p.Printf("%s%s\n", lead(depth, edge), describe())
		}
		row++
	}
	line(0, nil, t.root.describe)
	depths := []int{0} // The logical depth of each node on the cursor's path, from the root.
	for c := (cursor[V]{root: &t.root}); p.Err() == nil && c.next(); {
		n, siblings := c.node(), c.path[len(c.path)-1].fan
		depths = depths[:len(c.path)]
		depth := depths[len(depths)-1] + 1
		var edge []byte
		if len(siblings.children) > 1 {
			edge = []byte{n.edge}
		}
		if siblings.logical(n) == 2 {
			line(depth, edge, func() string { return "path " + dump.Quote([]byte(n.tail)) })
			depth, edge = depth+1, nil
		}
		line(depth, edge, n.describe)
		depths = append(depths, depth)
	}
	return p.Err()
}

// lead returns what comes before a node on its line.
func lead(depth int, edge []byte) string {
	text := strings.Repeat("  ", min(depth, maxIndent))
	if depth > maxIndent {
		text += fmt.Sprintf("(depth %d) ", depth)
	}
	if edge != nil {
		text += dump.Quote(edge) + ": "
	}
	return text
}

func (n *node[V]) describe() (text string) {
	switch children := n.children(); len(children) {
	case 0:
		text = "leaf"
	case 1:
		text = "path " + dump.Quote(children[0].appendLabel(nil))
	default:
		edges := make([]byte, len(children))
		for i := range children {
			edges[i] = children[i].edge
		}
		text = "branch " + dump.Quote(edges)
	}
	if n.isKey {
		text += " = " + dump.Value(n.value)
	}
	return text
}
