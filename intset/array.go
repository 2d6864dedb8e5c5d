package intset

import (
	"encoding/binary"
	"math"
)

const headerSize = 8 // width and length, 32 bits each

// An array is the members of a set, without the header.
type array struct {
	data  []byte
	width int // bytes per member: 2, 4 or 8
}

func widthFor(v int64) int {
	switch {
	case v == int64(int16(v)):
		return 2
	case v == int64(int32(v)):
		return 4
	}
	return 8
}

func (a array) len() int {
	switch a.width {
	case 2:
		return len(a.data) / 2
	case 4:
		return len(a.data) / 4
	}
	return len(a.data) / 8
}

func (a array) at(i int) int64 {
	switch a.width {
	case 2:
		return int64(int16(binary.LittleEndian.Uint16(a.data[2*i:])))
	case 4:
		return int64(int32(binary.LittleEndian.Uint32(a.data[4*i:])))
	}
	return int64(binary.LittleEndian.Uint64(a.data[8*i:]))
}

func (a array) set(i int, v int64) {
	switch a.width {
	case 2:
		binary.LittleEndian.PutUint16(a.data[2*i:], uint16(v))
	case 4:
		binary.LittleEndian.PutUint32(a.data[4*i:], uint32(v))
	default:
		binary.LittleEndian.PutUint64(a.data[8*i:], uint64(v))
	}
}

// search returns the index of v, or the index at which it belongs.
func (a array) search(v int64) (int, bool) {
	n := a.len()
	if n == 0 {
		return 0, false
	}
	// The last member that is at most v, if there is one, is among the n members that
	// start at low. A mask replaces an if, because the processor could not predict that
	// branch.
	low := 0
	for n > 1 {
		half := n / 2
		low += half & maskIf(a.at(low+half) <= v)
		n -= half
	}
	found := a.at(low)
	return low - maskIf(found < v), found == v
}

// maskIf returns all ones, which is -1, if cond holds, and otherwise 0.
func maskIf(cond bool) int {
	var one int
	if cond {
		one = 1
	}
	return -one
}

// putHeader writes the width and the number of members at the start of buf.
func putHeader(buf []byte, width int) {
	count := uint64((len(buf) - headerSize) / width)
	if count > math.MaxUint32 {
		panic("intset: more than 2^32-1 members")
	}
	binary.LittleEndian.PutUint32(buf, uint32(width))
	binary.LittleEndian.PutUint32(buf[4:], uint32(count))
}
