package quicklist

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/redisds/redisds/internal/dump"
	"github.com/redisds/redisds/ziplist"
)

// NodeStats describes one node.
type NodeStats struct {
	Len        int  // the number of values
	Size       int  // bytes of its ziplist or plain value
	StoredSize int  // bytes after compression, or Size if it is not compressed
	Plain      bool // it holds one huge value in place of a ziplist
	Compressed bool
}

// Nodes yields the statistics of each node, from front to back. DEBUG OBJECT reports the
// totals of such figures. The loop body must not change l.
func (l *List[T]) Nodes() iter.Seq[NodeStats] {
	return func(yield func(NodeStats) bool) {
		for n := l.head; n != nil && yield(n.stats()); {
			n = n.next
		}
	}
}

func (n *node[T]) stats() NodeStats {
	stats := NodeStats{Len: n.len(), Size: n.size(), StoredSize: n.size(), Plain: n.isPlain(), Compressed: n.isCompressed()}
	if stats.Compressed {
		stats.StoredSize = len(n.blob.data)
	}
	return stats
}

// Ziplists returns each node as the uncompressed ziplist that Redis 6.2 would
// hold, in O(n). It fails with [ziplist.ErrTooLarge] if a plain value is too
// large for one.
func (l *List[T]) Ziplists() ([][]byte, error) {
	ziplists := make([][]byte, 0, l.nodes)
	for n := l.head; n != nil; n = n.next {
		raw := n.raw()
		if n.isPlain() {
			var wrapped node[[]byte]
			if err := wrapped.entries.PushBack(raw); err != nil {
				return nil, err
			}
			raw = wrapped.raw()
		}
		ziplists = append(ziplists, raw)
	}
	return ziplists, nil
}

// Dump writes one line for each node to w. Its format may change.
func (l *List[T]) Dump(w io.Writer) error {
	p := dump.To(w)
	p.Printf("quicklist len=%d nodes=%d fill=%d depth=%d\n", l.len, l.nodes, l.options.fill(), l.options.CompressDepth)
	for i, n := 0, l.head; n != nil; i, n = i+1, n.next {
		if !p.Row(i, l.nodes) {
			continue
		}
		stats, kind := n.stats(), "ziplist"
		if stats.Plain {
			kind = "plain"
		}
		p.Printf("  %s len=%d size=%d", kind, stats.Len, stats.Size)
		if stats.Compressed {
			p.Printf(" lzf=%d", stats.StoredSize)
		}
		p.Printf(" %s\n", n.preview())
	}
	return p.Err()
}

func (n *node[T]) preview() string {
	const most = 5
	var shown []string
	n.walk(0, +1, func(e ziplist.Entry) bool {
		shown = append(shown, dump.Quote(e.AppendTo(nil)))
		return len(shown) < most
	})
	if n.len() > most {
		shown = append(shown, "...")
	}
	return "[" + strings.Join(shown, " ") + "]"
}

// Validate checks the invariants of l in O(n). It fails only after misuse,
// such as a data race.
func (l *List[T]) Validate() error {
	var prev *node[T]
	var nodes, values, memory, marked int
	for n := l.head; n != nil; prev, n = n, n.next {
		if n.prev != prev {
			return fmt.Errorf("quicklist: node %d does not link back", nodes)
		}
		if err := l.validateNode(n); err != nil {
			return fmt.Errorf("quicklist: node %d: %w", nodes, err)
		}
		for _, b := range l.bookmarks {
			if b.node == n {
				marked++
			}
		}
		nodes, values, memory = nodes+1, values+n.len(), memory+n.memoryUsage()
	}
	if prev != l.tail || nodes != l.nodes || values != l.len || memory != l.memory || marked != len(l.bookmarks) {
		return errors.New("quicklist: a walk disagrees with the tail, the totals or the bookmarks")
	}
	return nil
}

func (l *List[T]) validateNode(n *node[T]) error {
	switch deep := l.isDeep(n); {
	case n.len() == 0:
		return errors.New("empty")
	case deep && !n.triedLZF, !deep && n.isCompressed():
		return errors.New("compression does not match its depth")
	case n.isPlain():
		return nil
	case n.len() > 1 && !l.options.allows(n.size()-4*n.len(), n.len()): // a cascade can add 4 bytes to each entry after the fill was checked
		return errors.New("overfull")
	}
	entries := n.read()
	if entries.Len() != n.len() || entries.Size() != n.size() {
		return errors.New("wrong length or size")
	}
	return entries.Validate()
}
