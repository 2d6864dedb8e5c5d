package rdb

import (
	"fmt"
	"math"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// mostTrusted is the most elements that a count alone makes room for.
const mostTrusted = 4096

// A decoder reads values into objects, which choose their encodings by their own limits.
type decoder struct {
	input
	config *object.Config

	// Kept from one value to the next, for their buffers.
	listpack listpack.List[[]byte]
	ziplist  ziplist.List[[]byte]
	repacked []byte
}

// object reads a value, or passes over it and says why it cannot be held.
func (d *decoder) object(kind byte) (o object.Object, unsupported string) {
	switch kind {
	case typeString:
		s, err := object.NewString(d.string())
		d.check(err)
		return s, ""
	case typeList, typeListZiplist, typeListQuicklist, typeListQuicklist2:
		return d.list(kind), ""
	case typeSet, typeSetIntset, typeSetListpack:
		return d.set(kind), ""
	case typeHash, typeHashZipmap, typeHashZiplist, typeHashListpack:
		return d.hash(kind), ""
	case typeZSet, typeZSetText, typeZSetZiplist, typeZSetListpack:
		return d.zset(kind), ""
	}
	return nil, d.skipObject(kind)
}

func (d *decoder) list(kind byte) *object.List {
	l, err := object.NewList(d.config)
	if d.fail(err); err != nil {
		return nil
	}
	switch kind {
	case typeList:
		d.times(func() { l.PushBack(d.string()) })
	case typeListZiplist:
		d.check(l.PushZiplist(d.bytes()))
	case typeListQuicklist:
		d.times(func() { d.check(l.PushZiplist(d.bytes())) })
	case typeListQuicklist2:
		d.times(func() { d.node(l) })
	}
	return l
}

// node reads a node of Redis 7's quicklist.
func (d *decoder) node(l *object.List) {
	const plain, packed = 1, 2
	switch container := d.length(); container {
	case plain:
		l.PushBack(d.string())
	case packed:
		d.check(l.PushZiplist(d.listpackAsZiplist()))
	default:
		d.corrupt("unknown kind of quicklist node, %d", container)
	}
}

func (d *decoder) set(kind byte) *object.Set {
	s := object.NewSet(d.config)
	add := func(member string) { d.mustBeNew(member, s.Insert(member)) }
	switch kind {
	case typeSet:
		d.elements(s.Grow, func() { add(d.string()) })
	case typeSetIntset:
		d.check(s.UnmarshalIntset(d.bytes()))
	case typeSetListpack:
		if d.check(d.listpack.UnmarshalBinary(d.bytes())) {
			for _, member := range d.listpack.All() {
				add(member.String())
			}
		}
	}
	return s
}

func (d *decoder) hash(kind byte) *object.Hash {
	h := object.NewHash(d.config)
	add := func(field, value string) { d.mustBeNew(field, h.Set(field, value)) }
	switch kind {
	case typeHash:
		d.elements(h.Grow, func() { add(d.string(), d.string()) })
	case typeHashZipmap:
		d.zipmap(add)
	case typeHashZiplist:
		d.check(h.UnmarshalZiplist(d.bytes()))
	case typeHashListpack:
		d.check(h.UnmarshalZiplist(d.listpackAsZiplist()))
	}
	return h
}

func (d *decoder) zset(kind byte) *object.ZSet {
	z := object.NewZSet(d.config)
	add := func(member string, score float64) {
		added, err := z.Add(member, score)
		d.check(err)
		d.mustBeNew(member, added)
	}
	switch kind {
	case typeZSet:
		d.elements(z.Grow, func() { add(d.string(), math.Float64frombits(d.fixed(8))) })
	case typeZSetText:
		d.elements(z.Grow, func() { add(d.string(), d.textScore()) })
	case typeZSetZiplist:
		d.check(z.UnmarshalZiplist(d.bytes()))
	case typeZSetListpack:
		d.check(z.UnmarshalZiplist(d.listpackAsZiplist()))
	}
	return z
}

// elements is times, for a collection that can make room first.
func (d *decoder) elements(grow func(n int), element func()) {
	n := d.length()
	grow(int(min(n, mostTrusted)))
	d.repeat(n, element)
}

func (d *decoder) mustBeNew(element string, added bool) {
	if !added && d.err == nil {
		d.corrupt("%.40q occurs twice", element)
	}
}

// listpackAsZiplist reads a listpack, and returns its values in the form that
// objects hold. The result is valid until the next call.
func (d *decoder) listpackAsZiplist() []byte {
	if !d.check(d.listpack.UnmarshalBinary(d.bytes())) {
		return nil
	}
	d.check(d.ziplist.DeleteRange(0, d.ziplist.Len()))
	for _, e := range d.listpack.All() {
		text, ok := e.Bytes()
		if !ok {
			d.scratch = e.AppendTo(d.scratch[:0])
			text = d.scratch
		}
		d.check(d.ziplist.PushBack(text))
	}
	d.repacked, _ = d.ziplist.AppendBinary(d.repacked[:0]) // it never fails
	return d.repacked
}

// zipmap reads the small hash of Redis before 2.6: a count that cannot be relied
// on, then a length, a field, a length, a count of unused bytes, a value and those
// bytes, and so on up to ff.
func (d *decoder) zipmap(add func(field, value string)) {
	const longLength, end = 0xfe, 0xff
	m := input{buf: d.bytes()}
	size := func(first byte) int {
		if first == longLength {
			return m.size(m.fixed(4))
		}
		return int(first)
	}
	m.byte()
	for first := m.byte(); first != end && m.err == nil; first = m.byte() {
		field := m.take(size(first))
		length, unused := size(m.byte()), int(m.byte())
		value := m.take(length)
		if m.take(unused); m.err == nil {
			add(string(field), string(value))
		}
	}
	if m.at != len(m.buf) {
		m.corrupt("bytes after its end")
	}
	if m.err != nil {
		d.fail(fmt.Errorf("in a zipmap: %w", m.err))
	}
}

// textScore reads a score as versions before 8 wrote it: a length and digits, or
// one of three special lengths.
func (d *decoder) textScore() float64 {
	const firstSpecial = 253
	n := int(d.byte())
	if n >= firstSpecial {
		return [...]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[n-firstSpecial]
	}
	text := string(d.take(n))
	score, valid := number.ParseScore(text)
	if !valid {
		d.corrupt("%.40q is not a score", text)
	}
	return score
}
