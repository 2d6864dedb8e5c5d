package rdb

import (
	"math"
	"strings"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// mostTrusted limits how many elements are preallocated for a count in the input, which
// may be false.
const mostTrusted = 4096

// A decoder reads values into objects, which choose their encodings by their own limits.
type decoder struct {
	input
	config *object.Config

	limit     int64 // 0 if there is none
	unweighed int   // the bytes read since the object's MemoryUsage was last checked
	refusal   error // why the current item is being skipped, although it is not damaged

	templateSizes map[uint64]uint64 // the number of fields in each template, by its ID

	// Kept from one value to the next, for their buffers.
	listpack listpack.List[[]byte]
	ziplist  ziplist.List[[]byte]
	repacked []byte
	digits   []byte
	block    strings.Builder // see element
}

// object reads a value. The result means nothing if there is an error or a refusal.
func (d *decoder) object(kind byte) object.Object {
	switch kind {
	case typeString:
		s, err := object.NewString(string(d.bytes(object.MaxStringLen, d.limit+slack))) // a short one stays on the stack
		d.check(err)
		return s
	case typeList, typeListZiplist, typeListQuicklist, typeListQuicklist2:
		return d.list(kind)
	case typeSet, typeSetIntset, typeSetListpack:
		return d.set(kind)
	case typeHash, typeHashZipmap, typeHashZiplist, typeHashListpack:
		return d.hash(kind)
	case typeZSet, typeZSetText, typeZSetZiplist, typeZSetListpack:
		return d.zset(kind)
	}
	if d.dialect.hasStreamType(kind) {
		return d.stream(kind)
	}
	d.refusal = unsupported(d.skipObject(kind))
	return nil
}

func (d *decoder) list(kind byte) *object.List {
	l, err := object.NewList(d.config)
	if d.fail(err); err != nil {
		return nil
	}
	switch kind {
	case typeList:
		d.times(func() { d.push(l, d.element()) })
	case typeListZiplist:
		d.packedValues(l, asZiplist)
	case typeListQuicklist:
		d.times(func() { d.packedValues(l, asZiplist) })
	case typeListQuicklist2:
		d.times(func() { d.node(l) })
	}
	return l
}

func (d *decoder) push(l *object.List, value string) {
	if d.building() {
		l.PushBack(value)
		d.grew(l)
	}
}

// node reads a node of Redis 7's quicklist.
func (d *decoder) node(l *object.List) {
	const plain, packed = 1, 2
	switch container := d.length(); container {
	case plain:
		d.push(l, d.element())
	case packed:
		d.packedValues(l, asListpack)
	default:
		d.unknown("kind of quicklist node, number", container)
	}
}

func (d *decoder) set(kind byte) *object.Set {
	s := object.NewSet(d.config)
	add := func(member string) {
		if d.building() {
			d.inserted(s, member, s.Insert(member))
		}
	}
	switch kind {
	case typeSet:
		d.elements(s.Grow, func() { add(d.element()) })
	case typeSetIntset:
		d.intset(s, add)
	case typeSetListpack:
		if data := d.packed(); d.building() && d.unpack(data, asListpack) {
			d.eachUnpacked(asListpack, add)
		}
	}
	return s
}

func (d *decoder) hash(kind byte) *object.Hash {
	h := object.NewHash(d.config)
	add := func(field, value string) {
		if d.building() {
			d.inserted(h, field, h.Set(field, value))
		}
	}
	switch kind {
	case typeHash:
		d.elements(h.Grow, func() { add(d.element(), d.element()) })
	case typeHashZipmap:
		d.zipmap(func(field, value string) {
			d.unweighed += len(field) + len(value)
			add(field, value)
		})
	case typeHashZiplist:
		d.packedPairs(h, asZiplist, add)
	case typeHashListpack:
		d.packedPairs(h, asListpack, add)
	}
	return h
}

func (d *decoder) zset(kind byte) *object.ZSet {
	z := object.NewZSet(d.config)
	add := func(member string, score float64) {
		if d.building() {
			added, err := z.Add(member, score)
			d.check(err)
			d.inserted(z, member, added)
		}
	}
	addText := func(member, score string) { add(member, d.score(score)) }
	switch kind {
	case typeZSet:
		d.elements(z.Grow, func() { add(d.element(), math.Float64frombits(d.fixed(8))) })
	case typeZSetText:
		d.elements(z.Grow, func() { add(d.element(), d.textScore()) })
	case typeZSetZiplist:
		d.packedPairs(z, asZiplist, addText)
	case typeZSetListpack:
		d.packedPairs(z, asListpack, addText)
	}
	return z
}

func (d *decoder) score(text string) float64 {
	score, valid := number.ParseScore(text)
	if !valid {
		d.corrupt("%.40q is not a score", text)
	}
	return score
}

// elements is like times, but first calls grow so that the collection can preallocate.
func (d *decoder) elements(grow func(n int), element func()) {
	n := d.length()
	grow(int(min(n, mostTrusted)))
	d.repeat(n, element)
}

// inserted checks the result of adding an element to o. A duplicate means corrupt input.
func (d *decoder) inserted(o object.Object, element string, isNew bool) {
	if !isNew && d.err == nil {
		d.corrupt("%.40q occurs twice", element)
	}
	d.grew(o)
}
