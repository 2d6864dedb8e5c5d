package hyperloglog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/redisds/redisds/internal/dump"
)

var (
	// ErrNotSketch means that some bytes do not start with a HyperLogLog header, or have
	// the wrong size for the dense encoding.
	ErrNotSketch = errors.New("hyperloglog: not a sketch")
	// ErrCorrupt means that the registers of a HyperLogLog are damaged.
	ErrCorrupt = errors.New("hyperloglog: corrupt data")
)

// AppendBinary appends the bytes that Redis would hold. It never fails.
func (s *Sketch) AppendBinary(b []byte) ([]byte, error) { return append(b, s.Bytes()...), nil }

// MarshalBinary returns the bytes of [Sketch.AppendBinary] in a new slice.
func (s *Sketch) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary sets s to a copy of the HyperLogLog in data, after checking every
// register. As Redis does, it trusts a cached count that is not marked stale. On
// [ErrNotSketch] or [ErrCorrupt] it leaves s as it was.
func (s *Sketch) UnmarshalBinary(data []byte) error {
	if err := validate(data); err != nil {
		return err
	}
	s.buf = slices.Clone(data)
	return nil
}

// Validate checks the invariants of s. It fails only after misuse, such as
// writing to the slice from Bytes.
func (s *Sketch) Validate() error { return validate(s.Bytes()) }

func validate(data []byte) error {
	switch {
	case len(data) < headerSize || string(data[:len(magic)]) != magic || data[formField] > sparseForm:
		return fmt.Errorf("%w: no HYLL header", ErrNotSketch)
	case data[formField] == sparseForm:
		return validateRuns(data[headerSize:])
	case len(data) != denseSize:
		return fmt.Errorf("%w: dense, but %d bytes long", ErrNotSketch, len(data))
	}
	var h histogram
	if h.addDense(data[headerSize:]); slices.Max(h[maxRank+1:]) > 0 {
		return fmt.Errorf("%w: a rank above %d", ErrCorrupt, maxRank)
	}
	return nil
}

func validateRuns(sparse []byte) error {
	covered := 0
	for len(sparse) > 0 && covered <= registerCount {
		if len(sparse) == 1 && sparse[0] >= longZerosTag && sparse[0] < valuesTag {
			return fmt.Errorf("%w: the last run is cut short", ErrCorrupt)
		}
		_, length, size := decodeRun(sparse)
		covered, sparse = covered+length, sparse[size:]
	}
	if covered != registerCount {
		return fmt.Errorf("%w: the runs do not add up to %d registers", ErrCorrupt, registerCount)
	}
	return nil
}

// Dump writes a picture of s to w. For the sparse encoding it lists the runs, and for the
// dense encoding the number of registers with each rank. Its format may change.
func (s *Sketch) Dump(w io.Writer) error {
	p, form := dump.To(w), "sparse"
	if s.Dense() {
		form = "dense"
	}
	p.Printf("hyperloglog %s bytes=%d count=%d\n", form, len(s.Bytes()), s.Count())
	var rows []string
	if s.Dense() {
		for rank, count := range s.histogram() {
			if count > 0 {
				rows = append(rows, fmt.Sprintf("%d of rank %d", count, rank))
			}
		}
	} else {
		for rank, length := range runs(s.Bytes()[headerSize:]) {
			rows = append(rows, fmt.Sprintf("%d of rank %d", length, rank))
		}
	}
	for i, row := range rows {
		if p.Row(i, len(rows)) {
			p.Printf("  %s\n", row)
		}
	}
	return p.Err()
}
