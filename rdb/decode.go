package rdb

import (
	"fmt"
	"math"
	"strconv"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/intset"
	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// A decoder reads values. Each collection goes element by element into an ordinary
// object, which so chooses its encoding by its own limits, and finds duplicates.
type decoder struct {
	input
	config *object.Config

	// Kept from one value to the next, for their buffers.
	ziplist  ziplist.List[string]
	listpack listpack.List[string]
}

// elements passes each element of a stored collection to add.
type elements func(add func(string))

// object reads a value, or passes over it and says why it cannot be held.
func (d *decoder) object(kind byte) (o object.Object, unsupported string) {
	switch kind {
	case typeString:
		s, err := object.NewString(d.string())
		d.check(err)
		return s, ""
	case typeList:
		return d.list(d.strings(1)), ""
	case typeListZiplist:
		return d.list(d.inZiplist), ""
	case typeListQuicklist:
		return d.list(func(add func(string)) { d.times(func() { d.inZiplist(add) }) }), ""
	case typeListQuicklist2:
		return d.list(func(add func(string)) { d.times(func() { d.inNode(add) }) }), ""
	case typeSet:
		return d.set(d.strings(1)), ""
	case typeSetIntset:
		return d.set(d.inIntset), ""
	case typeSetListpack:
		return d.set(d.inListpack), ""
	case typeHash:
		return d.hash(d.strings(2)), ""
	case typeHashZipmap:
		return d.hash(d.inZipmap), ""
	case typeHashZiplist:
		return d.hash(d.inZiplist), ""
	case typeHashListpack:
		return d.hash(d.inListpack), ""
	case typeZSetText:
		return d.plainZSet(d.textScore), ""
	case typeZSet:
		return d.plainZSet(func() float64 { return math.Float64frombits(d.fixed(8)) }), ""
	case typeZSetZiplist:
		return d.packedZSet(d.inZiplist), ""
	case typeZSetListpack:
		return d.packedZSet(d.inListpack), ""
	}
	return nil, d.skipObject(kind)
}

// strings is a count, followed by so many strings for each.
func (d *decoder) strings(each int) elements {
	return func(add func(string)) {
		d.times(func() {
			for range each {
				add(d.string())
			}
		})
	}
}

func (d *decoder) inZiplist(add func(string)) {
	if d.check(d.ziplist.UnmarshalBinary(d.bytes())) {
		for v := range d.ziplist.Values() {
			add(v)
		}
	}
}

func (d *decoder) inListpack(add func(string)) {
	if d.check(d.listpack.UnmarshalBinary(d.bytes())) {
		for v := range d.listpack.Values() {
			add(v)
		}
	}
}

// inNode reads a node of Redis 7's quicklist.
func (d *decoder) inNode(add func(string)) {
	const plain, packed = 1, 2
	switch container := d.length(); container {
	case plain:
		add(d.string())
	case packed:
		d.inListpack(add)
	default:
		d.corrupt("unknown kind of quicklist node, %d", container)
	}
}

func (d *decoder) inIntset(add func(string)) {
	var members intset.Set[int64]
	if d.check(members.UnmarshalBinary(d.bytes())) {
		for n := range members.All() {
			add(strconv.FormatInt(n, 10))
		}
	}
}

// inZipmap reads the small hash of Redis before 2.6: a count that cannot be relied
// on, then a length, a field, a length, a count of unused bytes, a value and those
// bytes, and so on up to ff.
func (d *decoder) inZipmap(add func(string)) {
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
		add(string(m.take(size(first))))
		length, unused := size(m.byte()), int(m.byte())
		add(string(m.take(length)))
		m.take(unused)
	}
	if m.at != len(m.buf) {
		m.corrupt("bytes after its end")
	}
	if m.err != nil {
		d.fail(fmt.Errorf("in a zipmap: %w", m.err))
	}
}

// inPairs passes the elements to add two at a time.
func (d *decoder) inPairs(each elements, add func(first, second string)) {
	first, waiting := "", false
	each(func(element string) {
		if waiting = !waiting; waiting {
			first = element
		} else {
			add(first, element)
		}
	})
	if waiting {
		d.corrupt("%.40q has no value", first)
	}
}

func (d *decoder) mustBeNew(element string, added bool) {
	if !added && d.err == nil {
		d.corrupt("%.40q occurs twice", element)
	}
}

func (d *decoder) list(each elements) *object.List {
	l, err := object.NewList(d.config)
	if d.fail(err); err == nil {
		each(func(v string) { l.PushBack(v) })
	}
	return l
}

func (d *decoder) set(each elements) *object.Set {
	s := object.NewSet(d.config)
	each(func(member string) { d.mustBeNew(member, s.Insert(member) == 1) })
	return s
}

func (d *decoder) hash(each elements) *object.Hash {
	h := object.NewHash(d.config)
	d.inPairs(each, func(field, value string) { d.mustBeNew(field, h.Set(field, value)) })
	return h
}

func (d *decoder) addScored(z *object.ZSet, member string, score float64) {
	added, err := z.Add(member, score)
	d.check(err)
	d.mustBeNew(member, added)
}

func (d *decoder) plainZSet(score func() float64) *object.ZSet {
	z := object.NewZSet(d.config)
	d.times(func() { d.addScored(z, d.string(), score()) })
	return z
}

func (d *decoder) packedZSet(each elements) *object.ZSet {
	z := object.NewZSet(d.config)
	d.inPairs(each, func(member, score string) { d.addScored(z, member, d.parseScore(score)) })
	return z
}

// textScore reads a score as versions before 8 wrote it: a length and digits, or
// one of three special lengths.
func (d *decoder) textScore() float64 {
	const firstSpecial = 253
	n := int(d.byte())
	if n >= firstSpecial {
		return [...]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[n-firstSpecial]
	}
	return d.parseScore(string(d.take(n)))
}

func (d *decoder) parseScore(text string) float64 {
	score, valid := number.ParseScore(text)
	if !valid {
		d.corrupt("%.40q is not a score", text)
	}
	return score
}
