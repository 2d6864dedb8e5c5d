package object

import (
	"iter"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/ziplist"
)

// zipSequence is a small list as Redis held it before 3.2.
type zipSequence struct{ ziplist.List[string] }

func (*zipSequence) encoding() Encoding { return EncodingZiplist }

func (z *zipSequence) clone() sequence { return &zipSequence{*z.Clone()} }

func (z *zipSequence) ziplists() ([][]byte, bool) { return [][]byte{bytesOf(&z.List)}, true }

func (z *zipSequence) promote() sequence {
	linked := new(linkedSequence)
	for v := range z.Values() {
		linked.PushBack(v)
	}
	return linked
}

func (z *zipSequence) PushFront(v string) { must(z.List.PushFront(v)) }

func (z *zipSequence) PushBack(v string) { must(z.List.PushBack(v)) }

func (z *zipSequence) Insert(i int, v string) { must(z.List.Insert(i, v)) }

func (z *zipSequence) Replace(i int, v string) { must(z.List.Replace(i, v)) }

func (z *zipSequence) DeleteRange(i, count int) {
	must(z.List.DeleteRange(i, count))
	trim(&z.List)
}

func (z *zipSequence) Remove(v string, count int) int {
	removed, err := z.List.Remove(v, count)
	must(err)
	trim(&z.List)
	return removed
}

func (z *zipSequence) Range(first, last int) iter.Seq2[int, ziplist.Entry] {
	return func(yield func(int, ziplist.Entry) bool) {
		start, end := position.Clamp(first, last, z.Len())
		for c := z.Cursor(start); c.Index() < end && yield(c.Index(), c.Entry()); {
			c.Next()
		}
	}
}
