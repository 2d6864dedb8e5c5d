package hyperloglog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/redisds/redisds/internal/dump"
)

var (
	// ErrNotSketch means that some bytes lack a sketch's header, or its size.
	ErrNotSketch = errors.New("hyperloglog: not a sketch")
	// ErrCorrupt means that a sketch's registers are damaged.
	ErrCorrupt = errors.New("hyperloglog: corrupt data")
)

// AppendBinary appends the bytes that Redis would hold. It never fails.
func (s *Sketch) AppendBinary(b []byte) ([]byte, error) { return append(b, s.Bytes()...), nil }

// MarshalBinary is AppendBinary to a new slice.
func (s *Sketch) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary sets s to a copy of the sketch in data, after checking every
// register. As Redis does, it believes a count that is not marked stale. On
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

// Dump writes to w the runs of a sparse sketch, or how many registers of a dense
// one hold each rank. Its format may change.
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
