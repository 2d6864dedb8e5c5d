package object

import (
	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/internal/number"
)

// Sketch returns s as a HyperLogLog, for PFADD, PFMERGE and PFCOUNT. A zero String
// becomes an empty HyperLogLog. Changing the result changes s, until s is next changed as
// a string. The config supplies HLLSparseMaxBytes, and may be nil.
//
// Only the first call checks the bytes. It keeps the parsed HyperLogLog in s, so later
// calls take O(1). Sketch therefore counts as a write. It fails with
// [hyperloglog.ErrNotSketch] or [hyperloglog.ErrCorrupt].
func (s *String) Sketch(config *Config) (*hyperloglog.Sketch, error) {
	hll, err := s.PeekSketch()
	if err != nil {
		return nil, err
	}
	hll.SetSparseLimit(config.orZero().HLLSparseMaxBytes)
	*s = String{form: hllForm, hll: hll}
	return hll, nil
}

// PeekSketch is like [String.Sketch], but does not change s, so concurrent readers may
// call it. The caller must not change the result.
func (s *String) PeekSketch() (*hyperloglog.Sketch, error) {
	if s.form == hllForm {
		return s.hll, nil
	}
	hll := new(hyperloglog.Sketch)
	if s.form != missingForm {
		if err := hll.UnmarshalBinary(s.bytes(new([number.MaxIntLen]byte))); err != nil {
			return nil, err
		}
	}
	return hll, nil
}
