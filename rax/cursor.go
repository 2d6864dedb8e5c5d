package rax

// A cursor walks the nodes in key order, in which a parent comes before its children. It
// keeps its path in a slice, so a deep tree cannot overflow the stack.
type cursor[V any] struct {
	root *node[V]
	path []pathStep[V] // empty at the root
	key  []byte        // the bytes that lead to the current node
}

// A pathStep is one step down the tree: the child that was taken from a childSet.
type pathStep[V any] struct {
	fan   *childSet[V]
	index int
}

func (c *cursor[V]) node() *node[V] {
	if len(c.path) == 0 {
		return c.root
	}
	last := c.path[len(c.path)-1]
	return &last.fan.children[last.index]
}

func (c *cursor[V]) descend(f *childSet[V], index int) {
	c.path = append(c.path, pathStep[V]{f, index})
	c.key = f.children[index].appendLabel(c.key)
}

// ascend moves to the parent, and returns the step that it undid.
func (c *cursor[V]) ascend() pathStep[V] {
	c.key = c.key[:len(c.key)-1-len(c.node().tail)]
	last := c.path[len(c.path)-1]
	c.path = c.path[:len(c.path)-1]
	return last
}

// moveTo goes to key, which must be in the tree.
func (c *cursor[V]) moveTo(key string) {
	c.path, c.key = c.path[:0], c.key[:0]
	for len(c.key) < len(key) {
		f := c.node().fan
		i, _ := f.find(key[len(c.key)])
		c.descend(f, i)
	}
}

// next moves to the following node, whether or not a key ends there, and reports whether
// there is one.
func (c *cursor[V]) next() bool {
	if f := c.node().fan; f != nil {
		c.descend(f, 0)
		return true
	}
	for len(c.path) > 0 {
		if last := c.ascend(); last.index+1 < len(last.fan.children) {
			c.descend(last.fan, last.index+1)
			return true
		}
	}
	return false
}

// previous is the reverse of next.
func (c *cursor[V]) previous() bool {
	if len(c.path) == 0 {
		return false
	}
	if last := c.ascend(); last.index > 0 {
		c.descend(last.fan, last.index-1)
		for f := c.node().fan; f != nil; f = c.node().fan {
			c.descend(f, len(f.children)-1)
		}
	}
	return true
}

// step moves to the nearest key in one direction, and reports whether there is one.
func (c *cursor[V]) step(down bool) bool {
	for down && c.previous() || !down && c.next() {
		if c.node().isKey {
			return true
		}
	}
	return false
}
