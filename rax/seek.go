package rax

import "fmt"

// A Relation tells a seek which key to find. For example, Less finds the greatest key
// that is less than the given key. Methods panic if a Relation is not one of the five
// constants below.
type Relation uint8

// The relations, with the operators that raxSeek takes for them.
const (
	Equal          Relation = iota // =
	Less                           // <
	LessOrEqual                    // <=
	Greater                        // >
	GreaterOrEqual                 // >=
)

func (r Relation) downward() bool { return r == Less || r == LessOrEqual }

func (r Relation) check() {
	if r > GreaterOrEqual {
		panic(fmt.Sprintf("rax: unknown Relation %d", r))
	}
}

// Seek finds the key nearest to key that satisfies rel, and returns it with its value. It
// returns false if there is no such key. Like raxSeek, it takes time proportional to the
// lengths of the given key and the key found.
func (t *Tree[V]) Seek(rel Relation, key string) (found string, value V, ok bool) {
	return t.locate(rel, key).entry(key, rel.downward())
}

// SeekValue is like Seek, but returns only the value. It allocates nothing.
func (t *Tree[V]) SeekValue(rel Relation, key string) (V, bool) {
	at := t.locate(rel, key)
	if at.node == nil {
		var none V
		return none, false
	}
	n := at.node
	if at.subtree {
		for next := n; next != nil; next = n.toward(rel.downward()) {
			n = next
		}
	}
	return n.value, true
}

// First returns the least key and its value, or false if t is empty.
func (t *Tree[V]) First() (string, V, bool) { return t.Seek(GreaterOrEqual, "") }

// Last returns the greatest key and its value, or false if t is empty.
func (t *Tree[V]) Last() (string, V, bool) {
	if children := t.root.children(); len(children) > 0 {
		return seekResult[V]{node: &children[len(children)-1], subtree: true}.entry("", true)
	}
	return t.First()
}

// A seekResult is the point where the way to the answer of a seek leaves the way to the
// given key.
type seekResult[V any] struct {
	node    *node[V] // nil if no key qualifies
	shared  int      // the bytes of the given key that lead to node, or to its parent if subtree is set
	subtree bool     // the answer is the nearest key in the subtree of node, not node itself
}

// locate follows key down the tree, and remembers the deepest node or subtree that it
// passes on the side that rel asks for. A deeper one shares more bytes with key, and so
// is nearer to it. locate therefore never has to go back up, and needs no stack.
func (t *Tree[V]) locate(rel Relation, key string) (best seekResult[V]) {
	rel.check()
	down, up := rel.downward(), rel == Greater || rel == GreaterOrEqual
	n, depth := &t.root, 0
	for depth < len(key) {
		if down && n.isKey {
			best = seekResult[V]{n, depth, false} // A prefix sorts before the key.
		}
		if n.fan == nil {
			return best
		}
		children := n.fan.children
		i, present := n.fan.find(key[depth])
		above := i
		if present {
			above++
		}
		if down && i > 0 {
			best = seekResult[V]{&children[i-1], depth, true}
		} else if up && above < len(children) {
			best = seekResult[V]{&children[above], depth, true}
		}
		if !present {
			return best
		}
		if n = &children[i]; !n.follows(key[depth:]) {
			// The key leaves the tree inside a tail, so all below lies to one side of it.
			if greater := n.tail > key[depth+1:]; up && greater || down && !greater {
				return seekResult[V]{n, depth, true}
			}
			return best
		}
		depth += 1 + len(n.tail)
	}
	switch {
	case n.isKey && rel != Less && rel != Greater:
		return seekResult[V]{n, depth, false}
	case up && n.fan != nil:
		return seekResult[V]{&n.fan.children[0], depth, true}
	}
	return best
}

// toward returns the child on the way to the last or the first key in the subtree of n,
// or nil if n is that key.
func (n *node[V]) toward(last bool) *node[V] {
	switch {
	case n.fan == nil || n.isKey && !last:
		return nil
	case last:
		return &n.fan.children[len(n.fan.children)-1]
	}
	return &n.fan.children[0]
}

// entry finishes a seek for key, and builds the key that it finds.
func (at seekResult[V]) entry(key string, last bool) (found string, value V, ok bool) {
	if at.node == nil {
		return "", value, false
	}
	n, built := at.node, append(make([]byte, 0, shortKey), key[:at.shared]...)
	if at.subtree {
		for next := n; next != nil; next = n.toward(last) {
			n, built = next, next.appendLabel(built)
		}
	}
	return string(built), n.value, true
}

// shortKey is the length up to which entry builds a key without growing its buffer.
const shortKey = 64
