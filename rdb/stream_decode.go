package rdb

import (
	"encoding/binary"
	"fmt"
	"time"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// Each type of stream adds to the one before it. Braces are a count and that many items,
// and a number is the first type to have the part beside it:
//
//	stream    { node's ID, listpack }  length  last ID
//	          19: first ID, greatest deleted ID, entries added
//	          { group }
//	          26: what it remembers of idempotent producers
//	group     name  last ID  19: entries read
//	          { pending ID, time, deliveries }  { consumer }
//	          27: { ID that XNACK released }
//	consumer  name  time seen  21: time active  { pending ID }
//
// The ID of a node or of a pending entry is 16 big-endian bytes. Any other is two lengths.

const idSize = 16

// hasStreamType reports whether a type byte stands for a stream in this dialect.
func (d dialect) hasStreamType(kind byte) bool {
	return kind == typeStream || kind == typeStream2 || kind == typeStream3 ||
		kind == typeStream4 && d.isRedisFrom(13) || kind == typeStream5 && d.isRedisFrom(14)
}

func (d *decoder) stream(kind byte) *object.Stream {
	s := object.NewStream(d.config)
	d.times(func() { d.streamNode(s) })
	d.streamCounters(s, kind)
	d.times(func() { d.group(s, kind) })
	if kind >= typeStream4 && d.skipProducers() {
		d.refuseStreamWith("idempotent producers, or settings for them", kind)
	}
	return s
}

func (d *decoder) streamNode(s *object.Stream) {
	key, size := d.bytesUpTo(idSize)
	if size != idSize {
		d.corrupt("the ID of a stream's node has %d bytes", size)
	}
	id := idOf(key)
	if data := d.packed(); d.building() && d.check(s.PushListpack(id, data)) {
		d.grew(s)
	}
}

// streamCounters always sets the counters, which makes even an empty stream a key.
func (d *decoder) streamCounters(s *object.Stream, kind byte) {
	length, c := d.length(), s.Counters()
	c.LastID, c.EntriesAdded = d.id(), length
	switch {
	case kind >= typeStream2:
		c.FirstID, c.MaxDeletedID, c.EntriesAdded = d.id(), d.id(), d.length()
	case length == 0:
		c.FirstID = stream.MaxID() // Redis's answer when it looks for a first entry and finds none
	}
	// Some builds from before Redis 5.0 wrote a length that is too large. All the entries
	// are still there.
	entries := uint64(s.Len())
	isOldMiscount := kind == typeStream && entries > 0 && length > entries
	switch {
	case !d.building():
	case length != entries && !isOldMiscount:
		d.corrupt("a stream's length is %d, but it has %d entries", length, entries)
	default:
		d.check(s.SetCounters(c))
	}
}

// refuseStreamWith refuses the current stream, because a part of it would be lost.
func (d *decoder) refuseStreamWith(what string, kind byte) {
	d.refusal = unsupported(fmt.Sprintf("a stream with %s (type %d in %s)", what, kind, d.dialect))
}

func (in *input) id() stream.ID { return stream.ID{Millis: in.length(), Seq: in.length()} }

func (in *input) rawID() stream.ID { return idOf(in.take(idSize)) }

// idOf returns the ID in 16 bytes. After an error there are none, and it returns zero.
func idOf(data []byte) stream.ID {
	var whole [idSize]byte
	copy(whole[:], data)
	return stream.ID{Millis: binary.BigEndian.Uint64(whole[:8]), Seq: binary.BigEndian.Uint64(whole[8:])}
}

func (in *input) time() time.Time { return time.UnixMilli(int64(in.fixed(timeSize))) }
