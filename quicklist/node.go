package quicklist

import (
	"slices"

	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/lzf"
	"github.com/redisds/redisds/ziplist"
)

const (
	minCompressSize = 48
	minSaving       = 8
)

// A node keeps its values in entries, unless it is plain or compressed: then
// it keeps them in blob. A node in a list is never empty.
type node[T bytestring.Type] struct {
	prev, next *node[T]
	entries    ziplist.List[T]
	blob       *blob
	triedLZF   bool // compression has been tried since the last edit
}

type blob struct {
	data              []byte
	size, len         int // before compression
	plain, compressed bool
}

func (n *node[T]) isPlain() bool { return n.blob != nil && n.blob.plain }

func (n *node[T]) isCompressed() bool { return n.blob != nil && n.blob.compressed }

func (n *node[T]) len() int {
	if n.blob != nil {
		return n.blob.len
	}
	return n.entries.Len()
}

func (n *node[T]) size() int {
	if n.blob != nil {
		return n.blob.size
	}
	return n.entries.Size()
}

func (n *node[T]) memoryUsage() int {
	const nodeSize, blobSize = 64, 48
	if n.blob != nil {
		return nodeSize + blobSize + footprint.Bytes(len(n.blob.data))
	}
	return nodeSize + n.entries.Cap()
}

func (n *node[T]) setPlain(v T) {
	n.entries.Clear()
	n.blob = &blob{data: append([]byte(nil), v...), size: len(v), len: 1, plain: true}
}

// raw returns the plain value, or the ziplist's bytes. The result may be the
// node's own memory.
func (n *node[T]) raw() []byte {
	var data []byte
	var err error
	switch {
	case n.blob == nil:
		data, err = n.entries.MarshalBinary()
	case n.blob.compressed:
		data, err = lzf.Decompress(nil, n.blob.data, n.blob.size)
	default:
		data = n.blob.data
	}
	must(err)
	return data
}

// read returns the entries of a node that is not plain, without changing it.
func (n *node[T]) read() *ziplist.List[T] {
	if n.blob == nil {
		return &n.entries
	}
	entries := new(ziplist.List[T])
	must(entries.UnmarshalBinary(n.raw()))
	return entries
}

func (n *node[T]) compress() {
	if n.triedLZF {
		return
	}
	n.triedLZF = true
	if n.size() < minCompressSize {
		return
	}
	raw := n.raw()
	if packed := lzf.Compress(make([]byte, 0, len(raw)), raw); len(packed)+minSaving < len(raw) {
		n.blob = &blob{data: slices.Clone(packed), size: len(raw), len: n.len(), plain: n.isPlain(), compressed: true}
		n.entries.Clear()
	}
}

func (n *node[T]) decompress() {
	n.triedLZF = false
	switch {
	case !n.isCompressed():
	case n.isPlain():
		n.blob = &blob{data: n.raw(), size: n.size(), len: 1, plain: true}
	default:
		n.entries, n.blob = *n.read(), nil
	}
}

// must panics on an error that cannot happen: a node's ziplist is far below the size
// limit, and its compressed bytes were written by this package.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
