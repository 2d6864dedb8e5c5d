package rdb

import (
	"math"
	"strconv"

	"github.com/redisds/redisds/intset"
	"github.com/redisds/redisds/object"
)

// The quickest way to load a packed value is to give it to the object whole. But if that
// promotes the object, an element of two bytes can grow to a hundred. So when a limit is
// set, a value that will be promoted is added here element by element, which can stop as
// soon as it is too large.

const (
	harmlessSize = 2 << 10   // a packed value this small stays small, even as a table
	beyondNode   = 128 << 10 // no quicklist keeps a packed value this large as one node
)

// A packing is the format of a packed value.
type packing bool

const asZiplist, asListpack packing = false, true

// A pairObject is a hash or a sorted set.
type pairObject interface {
	object.Object
	Grow(n int)
	UnmarshalZiplist(data []byte) error
}

func (d *decoder) packedValues(l *object.List, format packing) {
	data := d.packed()
	isLegacy := d.config != nil && d.config.LegacyLists
	switch {
	case !d.building():
	case d.limit == 0 || len(data) < beyondNode && !isLegacy:
		if data = d.toZiplist(data, format); d.building() && d.check(l.PushZiplist(data)) {
			d.grew(l)
		}
	case d.unpack(data, format):
		d.eachUnpacked(format, func(value string) { d.push(l, value) })
	}
}

func (d *decoder) packedPairs(o pairObject, format packing, add func(key, value string)) {
	data := d.packed()
	if !d.building() {
		return
	}
	if d.limit > 0 && len(data) > harmlessSize && d.unpack(data, format) && d.promotes(o.Type(), format) {
		d.addUnpackedPairs(o, format, add)
	} else if data = d.toZiplist(data, format); d.building() {
		d.check(o.UnmarshalZiplist(data))
	}
}

func (d *decoder) addUnpackedPairs(o pairObject, format packing, add func(key, value string)) {
	o.Grow(d.unpackedLen(format) / 2)
	key, haveKey := "", false
	d.eachUnpacked(format, func(text string) {
		if haveKey {
			add(key, text)
		}
		key, haveKey = text, !haveKey
	})
	if haveKey && d.building() {
		d.corrupt("%.40q has no value", key)
	}
}

// promotes reports whether the unpacked pairs pass the limits of a compact encoding.
func (d *decoder) promotes(kind object.Type, format packing) bool {
	c := d.configWithDefaults()
	pairs, longest := c.HashMaxZiplistEntries, [2]int{c.HashMaxZiplistValue, c.HashMaxZiplistValue}
	if kind == object.TypeZSet {
		pairs, longest = c.ZSetMaxZiplistEntries, [2]int{c.ZSetMaxZiplistValue, math.MaxInt}
	}
	if d.unpackedLen(format)/2 > pairs {
		return true
	}
	for i, text := range d.unpacked(format) {
		if len(text) > max(longest[i%2], 0) {
			return true
		}
	}
	return false
}

func (d *decoder) intset(s *object.Set, add func(member string)) {
	data := d.packedOfAnySize()
	if !d.building() {
		return
	}
	var members intset.Set[int64]
	if d.limit == 0 || len(data) <= harmlessSize || !d.check(members.UnmarshalBinary(data)) ||
		members.Len() <= d.configWithDefaults().SetMaxIntsetEntries {
		d.check(s.UnmarshalIntset(data))
		return
	}
	s.Grow(members.Len())
	for n := range members.All() {
		if add(strconv.FormatInt(n, 10)); !d.building() {
			return
		}
	}
}

func (d *decoder) configWithDefaults() object.Config {
	if d.config == nil {
		return object.Config{}.WithDefaults()
	}
	return d.config.WithDefaults()
}
