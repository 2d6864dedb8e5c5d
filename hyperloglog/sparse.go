package hyperloglog

import (
	"iter"
	"slices"
)

const (
	longZerosTag = 0x40
	valuesTag    = 0x80

	maxShortZeros = 64
	maxValueRun   = 4
	maxSparseRank = 32
)

// decodeRun reads the run that starts b, and returns how many bytes it takes.
func decodeRun(b []byte) (rank uint8, length, size int) {
	switch {
	case b[0] >= valuesTag:
		return b[0]>>2%maxSparseRank + 1, int(b[0]%maxValueRun) + 1, 1
	case b[0] >= longZerosTag:
		return 0, (int(b[0]-longZerosTag)<<8 | int(b[1])) + 1, 2
	}
	return 0, int(b[0]) + 1, 1
}

// appendRun appends one run, or nothing if its length is 0.
func appendRun(b []byte, rank uint8, length int) []byte {
	switch n := length - 1; {
	case length == 0:
		return b
	case rank > 0:
		return append(b, valuesTag|(rank-1)<<2|byte(n))
	case length > maxShortZeros:
		return append(b, longZerosTag|byte(n>>8), byte(n))
	default:
		return append(b, byte(n))
	}
}

// runs yields the rank and the length of each run.
func runs(sparse []byte) iter.Seq2[uint8, int] {
	return func(yield func(rank uint8, length int) bool) {
		for at := 0; at < len(sparse); {
			rank, length, size := decodeRun(sparse[at:])
			if !yield(rank, length) {
				return
			}
			at += size
		}
	}
}

// raiseSparse implements raise for the sparse encoding. If the result does not fit that
// encoding within limit bytes, it changes nothing.
func (s *Sketch) raiseSparse(index int, rank uint8, limit int) (raised, fits bool) {
	if rank > maxSparseRank {
		return false, false
	}
	before, at := headerSize, headerSize // the run that holds index, and the one before it
	old, length, size := decodeRun(s.buf[at:])
	for index >= length {
		index, before, at = index-length, at, at+size
		old, length, size = decodeRun(s.buf[at:])
	}
	if old >= rank {
		return false, true
	}

	// The run splits around the register.
	pieces := appendRun(make([]byte, 0, 5), old, index)
	pieces = appendRun(pieces, rank, 1)
	pieces = appendRun(pieces, old, length-index-1)
	if growth := len(pieces) - size; growth > 0 && len(s.buf)+growth > limit {
		return false, false
	}
	s.buf = slices.Replace(s.buf, at, at+size, pieces...)
	s.joinRuns(before)
	return true, true
}

// joinRuns joins neighbouring runs of the same rank. It takes five steps from offset at,
// as Redis does. Any other number would give different bytes from Redis's.
func (s *Sketch) joinRuns(at int) {
	for steps := 5; steps > 0 && at < len(s.buf); steps-- {
		rank, length, size := decodeRun(s.buf[at:])
		if rank > 0 && at+1 < len(s.buf) {
			if nextRank, nextLength, _ := decodeRun(s.buf[at+1:]); nextRank == rank && length+nextLength <= maxValueRun {
				s.buf[at] += byte(nextLength)
				s.buf = slices.Delete(s.buf, at+1, at+2)
				continue
			}
		}
		at += size
	}
}
