package object

import (
	"errors"
	"io"
	"iter"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/linkedlist"
	"github.com/redisds/redisds/ziplist"
)

// linkedSequence is a large list as Redis held it before 3.2.
type linkedSequence struct {
	list linkedlist.List[string]
	text textUsage
}

func (*linkedSequence) encoding() Encoding { return EncodingLinkedList }

func (s *linkedSequence) clone() sequence { return &linkedSequence{*s.list.Clone(), s.text} }

func (*linkedSequence) ziplists() ([][]byte, bool) { return nil, false }

func (s *linkedSequence) Len() int { return s.list.Len() }

func (s *linkedSequence) PushFront(v string) { s.list.PushFront(s.text.keep(v)) }

func (s *linkedSequence) PushBack(v string) { s.list.PushBack(s.text.keep(v)) }

func (s *linkedSequence) PopFront() (string, bool) { return s.dropped(s.list.PopFront()) }

func (s *linkedSequence) PopBack() (string, bool) { return s.dropped(s.list.PopBack()) }

func (s *linkedSequence) dropped(v string, ok bool) (string, bool) {
	s.text.drop(v)
	return v, ok
}

func (s *linkedSequence) Nth(i int) string { return s.list.Nth(i).Value() }

func (s *linkedSequence) Insert(i int, v string) {
	if i == s.Len() {
		s.PushBack(v)
	} else {
		s.list.InsertBefore(s.list.Nth(i), s.text.keep(v))
	}
}

func (s *linkedSequence) Replace(i int, v string) {
	n := s.list.Nth(i)
	s.text.drop(n.Value())
	n.SetValue(s.text.keep(v))
}

func (s *linkedSequence) DeleteRange(i, count int) {
	if i == s.Len() {
		return
	}
	for n := s.list.Nth(i); n != nil && count > 0; count-- {
		next := n.Next()
		s.text.drop(s.list.Remove(n))
		n = next
	}
}

func (s *linkedSequence) Remove(v string, count int) (removed int) {
	nodes := s.list.All()
	if count < 0 {
		nodes = s.list.Backward()
	}
	for n := range nodes {
		if n.Value() != v {
			continue
		}
		s.text.drop(s.list.Remove(n))
		if removed++; removed == count || removed == -count {
			break
		}
	}
	return removed
}

func (s *linkedSequence) All() iter.Seq2[int, ziplist.Entry] { return s.Range(0, -1) }

func (s *linkedSequence) Range(first, last int) iter.Seq2[int, ziplist.Entry] {
	start, end := position.Clamp(first, last, s.Len())
	return s.walk(start, end, +1, (*linkedlist.Node[string]).Next)
}

func (s *linkedSequence) Backward() iter.Seq2[int, ziplist.Entry] {
	return s.walk(s.Len()-1, -1, -1, (*linkedlist.Node[string]).Prev)
}

type linkedNode = *linkedlist.Node[string]

// walk yields the entries from index start up to but not including stop. Each entry is
// valid only until the next iteration.
func (s *linkedSequence) walk(start, stop, step int, next func(linkedNode) linkedNode) iter.Seq2[int, ziplist.Entry] {
	return func(yield func(int, ziplist.Entry) bool) {
		if start == stop {
			return
		}
		var text []byte
		for i, n := start, s.list.Nth(start); i != stop && n != nil; i, n = i+step, next(n) {
			if text = append(text[:0], n.Value()...); !yield(i, ziplist.EntryOf(text)) {
				return
			}
		}
	}
}

func (s *linkedSequence) MemoryUsage() int { return s.list.MemoryUsage() + int(s.text) }

func (s *linkedSequence) Dump(w io.Writer) error { return s.list.Dump(w) }

func (s *linkedSequence) Validate() error {
	var recount textUsage
	for v := range s.list.Values() {
		recount.add(v)
	}
	return errors.Join(s.list.Validate(), s.text.check(recount))
}
