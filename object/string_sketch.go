package object

import (
	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/internal/number"
)

// Sketch returns s as a HyperLogLog, for PFADD, PFMERGE and PFCOUNT. A missing
// string becomes an empty one. Changing the sketch changes s, until s is next
// changed as a string. The config gives its sparse limit, and may be nil.
//
// The bytes are checked on the first call only: s then keeps the sketch, and later
// calls take O(1). So Sketch counts as a write. It fails with
// [hyperloglog.ErrNotSketch] or [hyperloglog.ErrCorrupt].
func (s *String) Sketch(config *Config) (*hyperloglog.Sketch, error) {
	sketch, err := s.PeekSketch()
	if err != nil {
		return nil, err
	}
	sketch.SetSparseLimit(config.orZero().HLLSparseMaxBytes)
	*s = String{form: sketchForm, sketch: sketch}
	return sketch, nil
}

// PeekSketch is Sketch for a reader: it writes nothing, and its result must not be
// changed.
func (s *String) PeekSketch() (*hyperloglog.Sketch, error) {
	if s.form == sketchForm {
		return s.sketch, nil
	}
	sketch := new(hyperloglog.Sketch)
	if s.form != missingForm {
		if err := sketch.UnmarshalBinary(s.bytes(new([number.MaxIntLen]byte))); err != nil {
			return nil, err
		}
	}
	return sketch, nil
}
