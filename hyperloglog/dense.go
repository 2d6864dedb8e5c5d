package hyperloglog

const (
	registerBits = 6
	registerMask = 1<<registerBits - 1
	denseSize    = headerSize + registerCount*registerBits/8
)

// Four registers fill three bytes exactly, so they are read and written as a group.

func group(dense []byte, g int) uint32 {
	b := dense[3*g:][:3]
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16
}

func putGroup(dense []byte, g int, bits uint32) {
	b := dense[3*g:][:3]
	b[0], b[1], b[2] = byte(bits), byte(bits>>8), byte(bits>>16)
}

// inGroup returns register i, from 0 to 3, of a group.
func inGroup(bits uint32, i int) uint8 { return uint8(bits >> (registerBits * i) & registerMask) }

func denseAt(dense []byte, index int) uint8 { return inGroup(group(dense, index>>2), index&3) }

func raiseDense(dense []byte, index int, rank uint8) bool {
	old := denseAt(dense, index)
	if rank > old {
		putGroup(dense, index/4, group(dense, index/4)+uint32(rank-old)<<(registerBits*(index%4)))
	}
	return rank > old
}

// unpackDense sets each register of r to the larger of its own value and that in dense.
func unpackDense(dense []byte, r *registers) {
	for index := range r {
		r[index] = max(r[index], denseAt(dense, index))
	}
}

func packDense(dense []byte, r *registers) {
	for index, rank := range r[:] {
		raiseDense(dense, index, rank)
	}
}
