// Package lzf reads and writes the block format of Marc Lehmann's liblzf,
// which Redis uses for quicklist nodes and in its files.
//
// A block is a series of literal runs and references to earlier output:
//
//	000LLLLL bytes...            L+1 literal bytes
//	LLLddddd dddddddd            L+2 bytes from d+1 bytes back, for L from 1 to 6
//	111ddddd LLLLLLLL dddddddd   L+9 bytes from d+1 bytes back
//
// The block does not record how long the output is; its container must.
package lzf

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

const (
	maxLiterals  = 32
	maxDistance  = 8192
	minMatch     = 3
	longMatch    = 7 // the length code that is followed by a length byte
	maxMatch     = 2 + longMatch + 255
	maxExpansion = maxMatch / 3 // output bytes for each byte of a block

	smallTableBits, maxTableBits = 9, 13
)

// ErrCorrupt means that a block is malformed or has another size than stated.
var ErrCorrupt = errors.New("lzf: corrupt block")

// Compress appends the compressed form of src to dst. Input without
// repetition grows by one byte in 32.
func Compress(dst, src []byte) []byte {
	if len(src) <= 1<<smallTableBits/2 { // clearing a large table would be most of the work
		return compress(dst, src, new([1 << smallTableBits]uint32)[:])
	}
	return compress(dst, src, new([1 << maxTableBits]uint32)[:])
}

// compress keeps in lastSeen, by the hash of three bytes, their position plus one.
func compress(dst, src []byte, lastSeen []uint32) []byte {
	tableBits := bits.Len(uint(len(lastSeen))) - 1
	swap := func(i int) int {
		triple := uint32(src[i])<<16 | uint32(src[i+1])<<8 | uint32(src[i+2])
		slot := &lastSeen[triple*0x9e3779b1>>(32-tableBits)]
		before := int(*slot) - 1
		*slot = uint32(i + 1)
		return before
	}

	written := 0
	for i := 0; i+minMatch <= len(src); {
		length, from := 0, swap(i)
		if from >= 0 && i-from <= maxDistance {
			length = commonPrefix(src[from:], src[i:min(i+maxMatch, len(src))])
		}
		if length < minMatch {
			i++
			continue
		}
		dst = appendReference(appendLiterals(dst, src[written:i]), i-from, length)
		i += length
		written = i
		if i+1 < len(src) {
			swap(i - 1) // lets the next reference start inside this one
		}
	}
	return appendLiterals(dst, src[written:])
}

// commonPrefix needs len(a) >= len(b).
func commonPrefix(a, b []byte) int {
	for i := range b {
		if a[i] != b[i] {
			return i
		}
	}
	return len(b)
}

func appendLiterals(dst, literals []byte) []byte {
	for run := range slices.Chunk(literals, maxLiterals) {
		dst = append(append(dst, byte(len(run)-1)), run...)
	}
	return dst
}

func appendReference(dst []byte, distance, length int) []byte {
	high, low := byte((distance-1)>>8), byte(distance-1)
	if code := length - 2; code < longMatch {
		return append(dst, byte(code)<<5|high, low)
	}
	return append(dst, longMatch<<5|high, byte(length-2-longMatch), low)
}

// Plausible reports whether a block of blockSize bytes could stand for size bytes.
// At worst, each byte is a literal run of its own and takes two.
func Plausible(blockSize, size uint64) bool {
	return size/maxExpansion <= blockSize && blockSize/2 <= size
}

// Decompress appends to dst the size bytes that block stands for. A size that
// the block is too short to reach is refused before anything is allocated.
func Decompress(dst, block []byte, size int) ([]byte, error) {
	if size < 0 || size/maxExpansion > len(block) {
		return dst, fmt.Errorf("%w: %d bytes cannot hold %d", ErrCorrupt, len(block), size)
	}
	dst = slices.Grow(dst, size)
	out := dst[len(dst) : len(dst)+size]
	n := 0
	for i := 0; i < len(block); {
		read, wrote := expand(out, n, block[i:])
		if read == 0 {
			return dst, fmt.Errorf("%w: bad instruction at offset %d", ErrCorrupt, i)
		}
		i, n = i+read, n+wrote
	}
	if n != size {
		return dst, fmt.Errorf("%w: holds %d bytes, not %d", ErrCorrupt, n, size)
	}
	return dst[:len(dst)+size], nil
}

// expand executes the instruction at the start of in, and writes at out[n:]. It returns
// read == 0 if the instruction reaches outside in or out.
func expand(out []byte, n int, in []byte) (read, wrote int) {
	code := int(in[0] >> 5)
	if code == 0 {
		length := int(in[0]) + 1
		if length >= len(in) || length > len(out)-n {
			return 0, 0
		}
		return 1 + length, copy(out[n:], in[1:1+length])
	}
	read, length := 2, code+2
	if code == longMatch && len(in) > 1 {
		read, length = 3, length+int(in[1])
	}
	if read > len(in) {
		return 0, 0
	}
	from := n - 1 - (int(in[0]&0x1f)<<8 | int(in[read-1]))
	if from < 0 || length > len(out)-n {
		return 0, 0
	}
	// A reference may overlap its own output, which repeats a short pattern.
	for wrote < length {
		wrote += copy(out[n+wrote:n+length], out[from:n+wrote])
	}
	return read, wrote
}
