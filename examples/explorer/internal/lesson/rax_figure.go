package lesson

import (
	"fmt"
	"slices"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

const (
	subtreeGap = 14
	depthPitch = figure.BoxHeight + 26
)

func (s raxState) draw(c *figure.Canvas, before raxState) {
	c.Note("A box in quotes marks a node as a key.")
	c.Y += 10
	if half := c.Width / 2; !slices.Equal(s.keys, before.keys) && max(s.treeWidth(), before.treeWidth())+subtreeGap <= half {
		before.drawTree(c, "Before", 0, half, before)
		s.drawTree(c, "After", half, half, before)
	} else {
		s.drawTree(c, "Now", 0, c.Width, before)
	}
}

// treeWidth leaves room for the heading.
func (s raxState) treeWidth() int { return max(s.subtreeWidth(s.nodes[0]), 200) }

// drawTree centres the tree in the room that starts at left.
func (s raxState) drawTree(c *figure.Canvas, when string, left, room int, before raxState) {
	root, middle := s.nodes[0], left+max(room, s.treeWidth())/2
	c.Strong(middle, c.Y, figure.Middle, fmt.Sprintf("%s: %s in %s", when, count(len(s.keys), "key"), count(len(s.nodes), "node")))
	s.drawSubtree(c, root, middle-s.subtreeWidth(root)/2, c.Y+figure.LineHeight+10, before)
}

// cells returns the boxes of a node: its mark, if it is a key, and then one for each child.
func (s raxState) cells(n raxNode, before raxState) (cells []figure.Field, width int) {
	old := before.at(n.prefix)
	add := func(text string, style figure.Style, read bool) {
		if read {
			style = figure.Visited
		}
		cells, width = append(cells, figure.Field{Text: text, Style: style}), width+figure.BoxWidth(text)
	}
	if n.IsKey {
		add("“"+printable(n.prefix)+"”", figure.Meta.Or(!old.IsKey), s.sought != nil && s.sought[0] == n.prefix)
	}
	for i, child := range n.children {
		add(printable(n.edge(i)), figure.Plain.Or(old.Bytes != n.Bytes || old.Branch != n.Branch), s.onTheWay(s.nodes[child].prefix))
	}
	if len(cells) == 0 {
		add("empty", figure.Unused, false)
	}
	return cells, width
}

func (s raxState) childrenWidth(n raxNode) int {
	width := -subtreeGap
	for _, child := range n.children {
		width += s.subtreeWidth(s.nodes[child]) + subtreeGap
	}
	return width
}

func (s raxState) subtreeWidth(n raxNode) int {
	_, width := s.cells(n, s)
	return max(width, s.childrenWidth(n))
}

// drawSubtree centres n above its children, and returns the middle of its top edge.
func (s raxState) drawSubtree(c *figure.Canvas, n raxNode, left, y int, before raxState) figure.Point {
	cells, width := s.cells(n, before)
	middle := left + s.subtreeWidth(n)/2
	x, childLeft := middle-width/2, middle-s.childrenWidth(n)/2
	for i, cell := range cells {
		width := figure.BoxWidth(cell.Text)
		c.Box(x, y, width, cell.Style, cell.Text)
		if edge := i - (len(cells) - len(n.children)); edge >= 0 {
			child := s.nodes[n.children[edge]]
			c.Arrow(cell.Style, figure.Point{X: x + width/2, Y: y + figure.BoxHeight}, s.drawSubtree(c, child, childLeft, y+depthPitch, before))
			childLeft += s.subtreeWidth(child) + subtreeGap
		}
		x += width
	}
	return figure.Point{X: middle, Y: y - 1}
}
