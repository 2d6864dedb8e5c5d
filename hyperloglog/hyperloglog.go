package hyperloglog

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/murmur"
)

const (
	indexBits     = 14
	registerCount = 1 << indexBits
	maxRank       = 64 - indexBits + 1
	hashSeed      = 0xadc83b19

	magic      = "HYLL"
	formField  = 4
	countField = 8
	headerSize = 16
	staleBit   = 0x80 // in the header's last byte

	denseForm, sparseForm = 0, 1

	// An empty HyperLogLog is sparse, with a stale count and one run of zeros.
	emptyBytes = magic + "\x01\x00\x00\x00" + "\x00\x00\x00\x00\x00\x00\x00\x80" + "\x7f\xff"
)

// DefaultSparseLimit is Redis's hll-sparse-max-bytes.
const DefaultSparseLimit = 3000

// A Sketch is a HyperLogLog: it estimates how many distinct elements were added to it.
// The zero value is empty and ready to use. It must not be copied after first use; call
// Clone.
type Sketch struct {
	buf         []byte // nil in the zero value
	sparseLimit int
}

// registers holds the registers of a Sketch, unpacked to one byte each.
type registers [registerCount]uint8

// SetSparseLimit sets the size in bytes above which s changes to the dense encoding. Zero
// means [DefaultSparseLimit]. With a negative limit, s changes when its first element is
// added.
func (s *Sketch) SetSparseLimit(bytes int) { s.sparseLimit = bytes }

// Bytes returns what Redis would hold, without copying it. The slice is valid
// until s next changes, and must not be written to.
func (s *Sketch) Bytes() []byte {
	if s.buf == nil {
		return []byte(emptyBytes)
	}
	return slices.Clip(s.buf)
}

// Dense reports whether s uses the dense encoding.
func (s *Sketch) Dense() bool { return s.buf != nil && s.buf[formField] == denseForm }

// Add counts an element, like PFADD, and reports whether a register changed.
func (s *Sketch) Add(element string) bool { return s.addHash(murmur.Sum64(element, hashSeed)) }

// AddBytes is like Add, but takes a byte slice.
func (s *Sketch) AddBytes(element []byte) bool { return s.addHash(murmur.Sum64(element, hashSeed)) }

func (s *Sketch) addHash(hash uint64) bool {
	index := int(hash % registerCount)
	rank := uint8(1 + bits.TrailingZeros64(hash>>indexBits|1<<(maxRank-1)))
	if s.Dense() && rank <= denseAt(s.buf[headerSize:], index) { // by far the most common case
		return false
	}
	return s.raise(index, rank)
}

// raise sets a register to rank if it was lower, and reports whether it was.
func (s *Sketch) raise(index int, rank uint8) bool {
	s.allocate()
	raised, done := false, false
	if !s.Dense() {
		if raised, done = s.raiseSparse(index, rank, cmp.Or(s.sparseLimit, DefaultSparseLimit)); !done {
			s.makeDense()
		}
	}
	if !done {
		raised = raiseDense(s.buf[headerSize:], index, rank)
	}
	if raised {
		s.markStale()
	}
	return raised
}

func (s *Sketch) allocate() {
	if s.buf == nil {
		s.buf = []byte(emptyBytes)
	}
}

func (s *Sketch) markStale() { s.buf[headerSize-1] |= staleBit }

// mergeInto sets each register of r to the larger of its own value and that in s.
func (s *Sketch) mergeInto(r *registers) {
	if s.Dense() {
		unpackDense(s.buf[headerSize:], r)
		return
	}
	index := 0
	for rank, length := range runs(s.Bytes()[headerSize:]) {
		for i := index; rank > 0 && i < index+length; i++ {
			r[i] = max(r[i], rank)
		}
		index += length
	}
}

func (s *Sketch) makeDense() {
	var r registers
	s.mergeInto(&r)
	dense := make([]byte, denseSize)
	copy(dense, s.Bytes()[:headerSize])
	dense[formField] = denseForm
	packDense(dense[headerSize:], &r)
	s.buf = dense
}

// Merge makes s the union of itself and others, like PFMERGE. The result stays sparse if
// all of them are sparse and it fits the sparse limit.
func (s *Sketch) Merge(others ...*Sketch) {
	var r registers
	for _, sketch := range others {
		sketch.mergeInto(&r)
	}
	if s.allocate(); !s.Dense() && slices.ContainsFunc(others, (*Sketch).Dense) {
		s.makeDense()
	}
	for index, rank := range r[:] {
		if rank > 0 {
			s.raise(index, rank)
		}
	}
	s.markStale()
}

// Count estimates the number of distinct elements, like PFCOUNT. It takes O(1) if
// the header holds a count that is not stale.
func (s *Sketch) Count() uint64 {
	switch {
	case s.buf == nil:
		return 0
	case s.buf[headerSize-1]&staleBit == 0:
		return binary.LittleEndian.Uint64(s.buf[countField:])
	}
	h := s.histogram()
	return h.estimate()
}

// CacheCount is like Count, but also stores the result in the header, as PFCOUNT does.
func (s *Sketch) CacheCount() uint64 {
	count := s.Count()
	s.allocate()
	binary.LittleEndian.PutUint64(s.buf[countField:], count)
	return count
}

// Count estimates the number of distinct elements in the union of sketches, like PFCOUNT
// with several keys. It changes none of them.
func Count(sketches ...*Sketch) uint64 {
	var r registers
	for _, s := range sketches {
		s.mergeInto(&r)
	}
	var h histogram
	for _, rank := range r[:] {
		h[rank%64]++
	}
	return h.estimate()
}

// Clear empties s, and keeps its sparse limit.
func (s *Sketch) Clear() { s.buf = nil }

// Clone returns a copy of s.
func (s *Sketch) Clone() *Sketch { return &Sketch{slices.Clone(s.buf), s.sparseLimit} }

// MemoryUsage estimates the bytes of heap that s occupies, in O(1).
func (s *Sketch) MemoryUsage() int { return footprint.Of[Sketch]() + footprint.Bytes(cap(s.buf)) }
