package rdb

import (
	"fmt"
	"math"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// Only a finished object can be compared with the limit exactly: a table is larger
// while it rehashes, and a packed value can be larger than the object made from it.
// So the work on a key is abandoned at a ceiling, well above the limit.

const (
	maxLimit = math.MaxInt64 / 4 // so that the ceiling cannot overflow
	slack    = 64 << 10

	// An object's MemoryUsage is checked each time that it may have grown by weighingStep
	// bytes. Each string counts as its length plus elementOverhead.
	weighingStep    = 16 << 10
	elementOverhead = 128
)

func (d *decoder) ceiling() int64 { return 2*d.limit + slack }

// building reports whether the current key is still wanted. If not, the rest of it
// is only passed over.
func (d *decoder) building() bool { return d.err == nil && d.refusal == nil }

func (d *decoder) refuseAsTooLarge() {
	d.refusal = fmt.Errorf("%w of %d bytes", ErrTooLarge, d.limit)
}

// bytes reads a string of the current key, which is valid until the next read. It refuses
// the key if the string is longer than holdable, the most that an object can hold. If a
// limit is set, it also refuses one that is longer than affordable.
func (d *decoder) bytes(holdable int, affordable int64) []byte {
	if data, ok := d.shortBytes(); ok {
		return data // elementOverhead covers it
	}
	most := holdable
	if d.refusal != nil {
		most = 0
	} else if d.limit > 0 {
		most = int(min(int64(holdable), affordable))
	}
	data, size := d.bytesUpTo(most)
	switch {
	case size <= uint64(most):
		d.unweighed += len(data)
	case size > uint64(holdable):
		d.refusal = unsupported(fmt.Sprintf("a string of %d bytes, where the most is %d", size, holdable))
	case d.refusal == nil:
		d.refuseAsTooLarge()
	}
	return data
}

// string reads a name.
func (d *decoder) string() string { return string(d.bytes(maxString, d.limit+slack)) }

// element reads a string that a collection will copy. Such strings are soon garbage, so
// they share blocks of memory, which saves an allocation for each.
func (d *decoder) element() string {
	const blockSize = 1 << 10
	data := d.bytes(maxString, d.limit+slack)
	if len(data) > blockSize/4 {
		return string(data)
	}
	if d.block.Cap()-d.block.Len() < len(data) {
		d.block.Reset()
		d.block.Grow(blockSize)
	}
	d.block.Write(data)
	return d.block.String()[d.block.Len()-len(data):]
}

// packed reads a ziplist or a listpack.
func (d *decoder) packed() []byte { return d.bytes(ziplist.MaxSize, d.ceiling()) }

// packedOfAnySize reads an intset or a zipmap, which have no size limit of their own.
func (d *decoder) packedOfAnySize() []byte { return d.bytes(maxString, d.ceiling()) }

// grew notes that o has taken an element, and refuses the key if o passes the ceiling.
func (d *decoder) grew(o object.Object) {
	if d.unweighed += elementOverhead; d.limit == 0 || d.unweighed < weighingStep {
		return
	}
	if d.unweighed = 0; int64(o.MemoryUsage()) > d.ceiling() {
		d.refuseAsTooLarge()
	}
}

// checkLimit refuses a finished key that passes the limit.
func (d *decoder) checkLimit(r *Record) {
	d.unweighed = 0
	if d.limit > 0 && d.building() && !isEmptyCollection(r.Object) && int64(len(r.Key))+int64(r.Object.MemoryUsage()) > d.limit {
		d.refuseAsTooLarge()
	}
}
