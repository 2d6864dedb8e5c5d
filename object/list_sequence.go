package object

import (
	"io"
	"iter"

	"github.com/redisds/redisds/quicklist"
	"github.com/redisds/redisds/ziplist"
)

// A sequence is one encoding of a list. Its exported methods are those of a
// quicklist, which the two legacy encodings imitate.
type sequence interface {
	Len() int
	PushFront(v string)
	PushBack(v string)
	PopFront() (string, bool)
	PopBack() (string, bool)
	Nth(i int) string
	Insert(i int, v string)
	Replace(i int, v string)
	DeleteRange(i, count int)
	Remove(v string, count int) int
	All() iter.Seq2[int, ziplist.Entry]
	Backward() iter.Seq2[int, ziplist.Entry]
	Range(first, last int) iter.Seq2[int, ziplist.Entry]
	MemoryUsage() int
	Dump(w io.Writer) error
	Validate() error

	encoding() Encoding
	clone() sequence
	ziplists() ([][]byte, bool)
}

type quickSequence struct{ *quicklist.List[string] }

func (quickSequence) encoding() Encoding { return EncodingQuicklist }

func (q quickSequence) clone() sequence { return quickSequence{q.Clone()} }

func (q quickSequence) ziplists() ([][]byte, bool) {
	nodes, err := q.Ziplists()
	return nodes, err == nil
}
