package keystore

import (
	"encoding/binary"

	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/object"
)

// An entry is a key, its value and the record of its use. The dict adds a hash and a link.
type entry struct {
	content          content
	keyLen, valueLen uint16 // unused if the value is boxed
	bits             uint32 // from the lowest bit: the usage, the kind and the snapshot mark
	lastUsed         uint32 // in Unix seconds; only differences matter, so it may wrap
	place            uint32 // 1 + the index in table.volatile, or 0 if the key has no deadline
}

// A box holds a key whose value is an object.
type box struct {
	key    string
	object object.Object
	cost   int64
}

// A kind says what follows the key in an entry's bytes.
type kind uint8

const (
	textKind    kind = iota // a string in the encoding that SET gives it, never written to again
	rawKind                 // like textKind, for a short string whose encoding is raw
	integerKind             // 8 bytes
	listKind                // this kind and the next three hold the bytes that object.Pack wrote
	hashKind
	setKind
	zsetKind
	boxedKind
)

func (k kind) isCollection() bool { return k >= listKind && k < boxedKind }

const (
	usageMask = 1<<eviction.UsageBits - 1
	kindShift = eviction.UsageBits
	kindMask  = 7 << kindShift
	markBit   = 1 << 31 // see table.mark
)

func (e *entry) kind() kind { return kind(e.bits & kindMask >> kindShift) }

func (e *entry) usage() eviction.Usage { return eviction.Usage(e.bits & usageMask) }

func (e *entry) setUsage(u eviction.Usage) { e.bits = e.bits&^usageMask | uint32(u) }

func (e *entry) size() int { return int(e.keyLen) + int(e.valueLen) }

// key returns the key without copying it, so the result can keep the value's memory
// alive.
func (e *entry) key() string {
	if e.kind() == boxedKind {
		return e.content.box().key
	}
	return e.content.text(int(e.keyLen))
}

func (e *entry) text() string { return e.content.text(e.size())[e.keyLen:] }

func (e *entry) bytes() []byte { return e.content.bytes(e.size())[e.keyLen:] }

func (e *entry) integer() int64 { return int64(binary.NativeEndian.Uint64(e.bytes())) }

func (e *entry) setInteger(n int64) { binary.NativeEndian.PutUint64(e.bytes(), uint64(n)) }

func (e *entry) objectType() object.Type {
	switch e.kind() {
	case boxedKind:
		return e.content.box().object.Type()
	case listKind:
		return object.TypeList
	case hashKind:
		return object.TypeHash
	case setKind:
		return object.TypeSet
	case zsetKind:
		return object.TypeZSet
	default:
		return object.TypeString
	}
}

func (e *entry) setValue(v Value) {
	e.content, e.keyLen, e.valueLen = v.content, v.keyLen, v.valueLen
	e.bits = e.bits&^kindMask | v.bits&kindMask
}

// The bytes that an entry and a deadline take in a table, including their share of the
// buckets and of the unused capacity.
const entryCost, deadlineCost = 44, 20

// cost estimates the heap that the key takes.
func (e *entry) cost() int64 {
	cost := int64(entryCost)
	if e.place != 0 {
		cost += deadlineCost
	}
	if e.kind() == boxedKind {
		return cost + e.content.box().cost
	}
	return cost + int64(allocated(e.size()))
}

// allocated returns the capacity of an entry's bytes: size, rounded up to a size class of
// Go's allocator.
func allocated(size int) int { return footprint.Bytes(max(size, 1)) }

// totals holds the number of some entries, their cost, and the cost of those with
// deadlines.
type totals struct{ len, cost, volatileCost int64 }

// totals returns the totals of one entry, which may be nil.
func (e *entry) totals() totals {
	if e == nil {
		return totals{}
	}
	t := totals{len: 1, cost: e.cost()}
	if e.place != 0 {
		t.volatileCost = t.cost
	}
	return t
}

func (t totals) plus(u totals) totals {
	return totals{t.len + u.len, t.cost + u.cost, t.volatileCost + u.volatileCost}
}

func (t totals) minus(u totals) totals {
	return totals{t.len - u.len, t.cost - u.cost, t.volatileCost - u.volatileCost}
}
