package stream

import (
	"iter"
	"strconv"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/listpack"
)

// A node is a listpack: a master entry, and then the entries. See the package's overview.
type node struct {
	master ID
	items  listpack.List[string]
}

type cursor = listpack.Cursor[string]

// The indexes of the master entry's items.
const (
	liveItem = iota
	deletedItem
	fieldCountItem
	firstFieldItem
)

// The flags of an entry.
const (
	deletedFlag = 1 << iota
	sameFieldsFlag
)

// headItems is the number of items that start an entry: its flags and the two parts of
// its ID.
const headItems = 3

func integerAt(c *cursor) int64 {
	n, _ := c.Entry().Int()
	return n
}

// take returns the integer that c is on, and steps past it.
func take(c *cursor) int64 {
	n := integerAt(c)
	c.Next()
	return n
}

func skip(c *cursor, items int) {
	for range items {
		c.Next()
	}
}

func replaceInteger(c *cursor, n int64) {
	must(c.Replace(string(strconv.AppendInt(make([]byte, 0, number.MaxIntLen), n, 10))))
}

func (n *node) push(text string) { must(n.items.PushBack(text)) }

func (n *node) pushInteger(x int64) {
	n.push(string(strconv.AppendInt(make([]byte, 0, number.MaxIntLen), x, 10)))
}

func (n *node) counts() (live, deleted int) {
	c := n.items.Cursor(liveItem)
	return int(take(&c)), int(take(&c))
}

func (n *node) addCounts(live, deleted int) {
	c := n.items.Cursor(liveItem)
	replaceInteger(&c, integerAt(&c)+int64(live))
	if c.Next(); deleted != 0 {
		replaceInteger(&c, integerAt(&c)+int64(deleted))
	}
}

func newNode(master ID, fields []string, empty listpack.List[string]) *node {
	n := &node{master, empty}
	n.pushInteger(0)
	n.pushInteger(0)
	n.pushInteger(int64(len(fields) / 2))
	for i := 0; i < len(fields); i += 2 {
		n.push(fields[i])
	}
	n.pushInteger(0) // every entry has items, so a count of 0 stops a backward walk
	return n
}

func (n *node) hasFieldsOf(fields []string) bool {
	c := n.items.Cursor(fieldCountItem)
	if take(&c) != int64(len(fields)/2) {
		return false
	}
	for i := 0; i < len(fields); i += 2 {
		if c.Entry().Compare(fields[i]) != 0 {
			return false
		}
		c.Next()
	}
	return true
}

func (n *node) add(id ID, fields []string) {
	flags, items := 0, headItems+1+len(fields)
	same := n.hasFieldsOf(fields)
	if same {
		flags, items = sameFieldsFlag, headItems+len(fields)/2
	}
	n.addCounts(+1, 0)
	n.pushInteger(int64(flags))
	n.pushInteger(int64(id.Millis - n.master.Millis)) // these may wrap, and reading wraps them back
	n.pushInteger(int64(id.Seq - n.master.Seq))
	if !same {
		n.pushInteger(int64(len(fields) / 2))
	}
	for i, text := range fields {
		if !same || i%2 == 1 {
			n.push(text)
		}
	}
	n.pushInteger(int64(items))
}

var nodeOverhead = footprint.Of[node]() - footprint.Of[listpack.List[string]]()

func (n *node) memoryUsage() int { return nodeOverhead + n.items.MemoryUsage() }

// A walker is a position between two entries of a node.
type walker struct {
	node         *node
	at           cursor // on the flags of the next entry, or off the back
	masterFields int
}

func (n *node) front() walker {
	c := n.items.Cursor(fieldCountItem)
	fields := int(take(&c))
	skip(&c, fields+1)
	return walker{n, c, fields}
}

func (n *node) back() walker {
	c := n.items.Cursor(fieldCountItem)
	return walker{n, n.items.Cursor(n.items.Len()), int(integerAt(&c))}
}

// read fills in e from the entry after w, tombstone or not.
func (w *walker) read(e *Entry) {
	e.node, e.body = w.node, w.at
	e.flags = take(&e.body)
	e.ID.Millis = w.node.master.Millis + uint64(take(&e.body))
	e.ID.Seq = w.node.master.Seq + uint64(take(&e.body))
	if e.len = w.masterFields; e.flags&sameFieldsFlag == 0 {
		e.len = int(take(&e.body))
	}
}

// pass moves w past e, which it has just read.
func (w *walker) pass(e *Entry) {
	w.at = e.body
	skip(&w.at, e.bodyItems()+1)
}

// next steps over an entry, and reports whether there was one.
func (w *walker) next(e *Entry) bool {
	if !w.at.Valid() {
		return false
	}
	w.read(e)
	w.pass(e)
	return true
}

// prev is next in the other direction.
func (w *walker) prev(e *Entry) bool {
	c := w.at
	c.Prev()
	items := integerAt(&c)
	if items == 0 {
		return false
	}
	for range items {
		c.Prev()
	}
	w.at = c
	w.read(e)
	return true
}

// bury marks e, which w has just read, as deleted. The caller updates the node's counts.
func (w *walker) bury(e *Entry) {
	replaceInteger(&w.at, e.flags|deletedFlag)
	w.read(e)
}

func (s *Stream) allNodes() iter.Seq[*node] {
	return s.nodes.from(ID{}, func(n *node) ID { return n.master })
}

// link adds n as the last node.
func (s *Stream) link(n *node) {
	s.memory += s.nodes.set(n.master, n) + n.memoryUsage()
	s.tail = n
}

func (s *Stream) unlink(n *node) {
	if s.memory += s.nodes.delete(n.master) - n.memoryUsage(); n == s.tail {
		s.tail = s.nodes.last()
	}
}

// edit calls change, which modifies the bytes of n, and updates the memory count.
func (s *Stream) edit(n *node, change func()) {
	s.memory -= n.memoryUsage()
	change()
	s.memory += n.memoryUsage()
	s.changes++
}
