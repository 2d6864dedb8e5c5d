package ziplist

import (
	"encoding/binary"
	"math"
	"slices"
)

const (
	tailField  = 4
	lenField   = 8
	headerSize = 10
	emptySize  = headerSize + 1
	emptyBytes = "\x0b\x00\x00\x00\x0a\x00\x00\x00\x00\x00\xff"

	// A list below this size gets no spare room, because moving all of it is cheap.
	smallSize = 256
)

// A buffer holds a ziplist's bytes, with spare room on both sides. Offsets
// count from the header, wherever that lies.
type buffer struct {
	buf   []byte // ends with the end marker; nil until first written to
	front int32  // where in buf the header starts
	count int32
}

// bytes returns the ziplist, or nil if there is no buffer yet.
func (z *buffer) bytes() []byte { return z.buf[z.front:] }

func (z *buffer) size() int { return max(len(z.buf)-int(z.front), emptySize) }

// end returns the offset of the end marker.
func (z *buffer) end() int { return z.size() - 1 }

func (z *buffer) roomInFront() int { return int(z.front) }

func (z *buffer) roomBehind() int { return cap(z.buf) - len(z.buf) }

func tailOf(b []byte) int { return int(binary.LittleEndian.Uint32(b[tailField:])) }

func (z *buffer) putHeader(tail int) {
	b := z.bytes()
	binary.LittleEndian.PutUint32(b, uint32(len(b)))
	binary.LittleEndian.PutUint32(b[tailField:], uint32(tail))
	binary.LittleEndian.PutUint16(b[lenField:], uint16(min(z.count, math.MaxUint16)))
}

// sizeBefore returns the size of the entry that ends at offset at, or 0.
func (z *buffer) sizeBefore(at int) int {
	if at == headerSize {
		return 0
	}
	b := z.bytes()
	if b[at] == endMarker {
		return at - tailOf(b)
	}
	return prevlenAt(b, at)
}

// offsetOf walks from the nearer end to entry i, or to the end marker.
func (z *buffer) offsetOf(i int) int {
	b, behind := z.bytes(), int(z.count)-i
	if behind == 0 {
		return z.end()
	}
	if i < behind {
		at := headerSize
		for range i {
			at = after(b, at)
		}
		return at
	}
	at := tailOf(b)
	for range behind - 1 {
		at -= prevlenAt(b, at)
	}
	return at
}

// resize changes the length of the region from start to end to n bytes. It moves the
// bytes before the region or those after it, whichever are fewer. The caller must then
// write the header and those n bytes.
func (z *buffer) resize(start, end, n int) {
	growth := n - (end - start)
	before, behind := start-headerSize, z.end()-end
	moveFront := before < behind
	switch {
	case growth == 0:
		return
	case moveFront && growth <= z.roomInFront(), !moveFront && growth <= z.roomBehind():
	default:
		z.makeRoom(growth, moveFront)
	}

	front := int(z.front)
	if moveFront {
		copy(z.buf[front-growth:], z.buf[front:front+start])
		z.front -= int32(growth)
		return
	}
	rest := z.buf[front+end:]
	z.buf = z.buf[:len(z.buf)+growth]
	copy(z.buf[front+start+n:], rest)
}

// makeRoom leaves at least n spare bytes on one side. The room that it adds is
// proportional to the size of the list, which makes pushes amortized O(1).
func (z *buffer) makeRoom(n int, inFront bool) {
	need, buf := z.size()+n, z.buf
	spare := 0
	if need >= smallSize {
		spare = need / 8
	}
	if cap(buf) < need+spare {
		buf = allocate(min(need+2*spare, MaxSize+MaxSize/8))
	}
	free := cap(buf) - need
	if inFront {
		z.moveTo(buf, n+free-min(z.roomBehind(), free/2))
	} else {
		z.moveTo(buf, min(z.roomInFront(), free/2))
	}
}

// allocate returns an empty slice whose capacity is n, rounded up to the allocator's size
// class.
func allocate(n int) []byte { return slices.Grow([]byte(nil), n) }

// moveTo puts the ziplist at offset front of buf, which may be its own buffer.
func (z *buffer) moveTo(buf []byte, front int) {
	buf = buf[:front+z.size()]
	if z.buf == nil {
		copy(buf[front:], emptyBytes)
	} else {
		copy(buf[front:], z.bytes())
	}
	z.buf, z.front = buf, int32(front)
}
