package object

import (
	"math"

	"github.com/redisds/redisds/quicklist"
	"github.com/redisds/redisds/ziplist"
)

// maxPacked is about the most bytes that a packed collection takes.
const maxPacked = 1024

// A packed hash or sorted set is its ziplist. A packed list is a byte each for its fill
// and its compress depth, and then its ziplist. A packed set starts with one of these.
const (
	packedIntset byte = iota
	packedMembers
)

// Pack writes a small collection as plain bytes, and reports whether it did. It is for
// code that holds very many objects, such as a keyspace, where the headers and pointers
// of each object would take more memory than its elements. It returns false for strings,
// streams, empty or large collections, and legacy lists, in a time that does not depend
// on their size.
//
// Pack calls room at most once, to get a slice of the given size to fill. The bytes are
// for [Unpack] in the same process. Their format may change, so do not store them.
func Pack(o Object, room func(size int) []byte) bool {
	switch o := o.(type) {
	case *Hash:
		return packZiplist(&o.small.list, room)
	case *ZSet:
		return packZiplist(&o.small.list, room)
	case *List:
		return o.pack(room)
	case *Set:
		return o.pack(room)
	}
	return false
}

// Unpack replaces the contents of the collection o with a copy of what [Pack] wrote for a
// collection of the same type. If packed is nil, o becomes empty, like a new object.
// Unpack reuses the buffers of o where it can, keeps its Config, and does not check the
// bytes. It panics if o is a string or a stream.
func Unpack(o Object, packed []byte) {
	switch o := o.(type) {
	case *Hash:
		o.large = nil
		unpackZiplist(&o.small.list, packed)
	case *ZSet:
		o.large, o.text = nil, 0
		unpackZiplist(&o.small.list, packed)
	case *List:
		o.unpack(packed)
	case *Set:
		o.unpack(packed)
	default:
		panic("object: cannot unpack a " + string(o.Type()))
	}
}

func packZiplist(z *ziplist.List[string], room func(int) []byte, prefix ...byte) bool {
	if z.Len() == 0 || z.Size() > maxPacked {
		return false
	}
	_, err := z.AppendBinary(append(room(len(prefix) + z.Size())[:0], prefix...))
	return err == nil
}

func unpackZiplist(z *ziplist.List[string], packed []byte) {
	if packed == nil {
		must(z.DeleteRange(0, z.Len()))
	} else {
		z.UnmarshalTrusted(packed)
	}
}

func (l *List) pack(room func(int) []byte) bool {
	fill, depth := l.options.Fill, l.options.CompressDepth
	if fill > math.MaxInt8 || depth > math.MaxUint8 {
		return false
	}
	switch seq := l.seq.(type) {
	case *oneNode:
		return packZiplist(&seq.List, room, byte(fill), byte(depth))
	case quickSequence:
		if seq.MemoryUsage() > maxPacked || fill > 0 && seq.Len() > fill {
			return false
		}
		nodes, _ := seq.ziplists()
		if len(nodes) == 1 {
			packed := room(2 + len(nodes[0]))
			packed[0], packed[1] = byte(fill), byte(depth)
			copy(packed[2:], nodes[0])
		}
		return len(nodes) == 1
	}
	return false
}

func (l *List) unpack(packed []byte) {
	switch {
	case packed != nil:
		l.options, packed = quicklist.Options{Fill: int(int8(packed[0])), CompressDepth: int(packed[1])}, packed[2:]
	case l.config.orZero().LegacyLists:
		l.seq = new(zipSequence)
		return
	default:
		l.options = l.config.quicklistOptions()
	}
	node, ok := l.seq.(*oneNode)
	if !ok {
		node = new(oneNode)
	}
	l.seq, node.options = node, l.options
	unpackZiplist(&node.List, packed)
}

func (s *Set) pack(room func(int) []byte) bool {
	const mostIntegers = 64 // Unpack checks each
	switch {
	case s.Len() == 0:
		return false
	case s.few != nil:
		return packZiplist(&s.few.List, room, packedMembers)
	case s.large == nil:
		return s.Len() <= mostIntegers && s.packIntset(room)
	case s.Len() > mostFew || s.large.text > maxPacked || s.config.hash() != nil: // a Seed is for inspecting the table
		return false
	}
	var members ziplist.List[string]
	members.Grow(int(s.large.text))
	for member := range s.large.Keys() {
		must(members.PushBack(member))
	}
	return packZiplist(&members, room, packedMembers)
}

func (s *Set) packIntset(room func(int) []byte) bool {
	data, err := s.small.AppendBinary(append(make([]byte, 0, 128), packedIntset))
	copy(room(len(data)), data)
	return err == nil
}

func (s *Set) unpack(packed []byte) {
	switch {
	case packed == nil:
		s.Clear()
	case packed[0] == packedIntset:
		s.large, s.few = nil, nil
		must(s.small.UnmarshalBinary(packed[1:]))
	default:
		if s.few == nil {
			*s = Set{config: s.config, few: new(fewMembers)}
		}
		s.few.UnmarshalTrusted(packed[1:])
	}
}
