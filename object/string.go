package object

import (
	"encoding/binary"
	"fmt"
	"io"
	"strconv"

	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/dump"
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/sds"
)

// MaxStringLen is the maximum length of a [String] in bytes, 512 MiB.
const MaxStringLen = 512 << 20

// maxEmbedded is what is left of Redis's 64-byte allocation for the content.
const maxEmbedded = 44

// A String is a binary-safe string that can also act as a number, a bitmap or a
// HyperLogLog. The zero value is a missing key: it reads as "", and increments
// start from 0.
type String struct {
	raw      *sds.String
	hll      *hyperloglog.Sketch
	embedded [maxEmbedded]byte // an embstr or an int, so either is one allocation of 64 bytes
	len      uint8             // of an embstr
	form     stringForm
}

type stringForm uint8

const (
	missingForm stringForm = iota
	embstrForm
	intForm
	rawForm
	hllForm // raw, and known to be a HyperLogLog
)

// NewString returns a String that holds v, or [ErrTooLarge].
func NewString(v string) (*String, error) {
	s := new(String)
	if err := s.Set(v); err != nil {
		return nil, err
	}
	return s, nil
}

// Encoding returns int, embstr or raw.
func (s *String) Encoding() Encoding {
	return [...]Encoding{EncodingEmbstr, EncodingEmbstr, EncodingInt, EncodingRaw, EncodingRaw}[s.form]
}

// bytes returns the content, which an int writes into scratch.
func (s *String) bytes(scratch *[number.MaxIntLen]byte) []byte {
	switch s.form {
	case intForm:
		return strconv.AppendInt(scratch[:0], s.int(), 10)
	case hllForm:
		return s.hll.Bytes()
	case rawForm:
		return s.raw.Bytes()
	default:
		return s.embedded[:s.len]
	}
}

// Len returns the number of bytes in O(1), like STRLEN.
func (s *String) Len() int { return len(s.bytes(new([number.MaxIntLen]byte))) }

// String returns a copy of the content, like GET.
func (s *String) String() string { return string(s.bytes(new([number.MaxIntLen]byte))) }

// AppendTo appends the content to b.
func (s *String) AppendTo(b []byte) []byte { return append(b, s.bytes(new([number.MaxIntLen]byte))...) }

// Int returns the content as a number, if it is a canonical int64.
func (s *String) Int() (int64, bool) {
	if s.form == intForm {
		return s.int(), true
	}
	return number.ParseInt(s.bytes(nil))
}

// Range returns the bytes from first to last inclusive, like GETRANGE. Negative indexes
// count from the end, and, as in Redis, one that falls before the start means index 0.
func (s *String) Range(first, last int) string {
	return string(byteRange(s.bytes(new([number.MaxIntLen]byte)), first, last))
}

func byteRange(content []byte, first, last int) []byte {
	if first < 0 && first > last {
		return nil
	}
	start, end := clampToFirstByte(first, last, len(content))
	return content[start:end]
}

// clampToFirstByte resolves an inclusive range as Redis does for strings: unlike
// in a list, an end before the start of the string means its first byte.
func clampToFirstByte(first, last, n int) (start, end int) {
	if last < 0 {
		last = max(last+n, 0)
	}
	return position.Clamp(first, last, n)
}

// Set replaces the content and chooses the smallest encoding, like SET. It fails
// with [ErrTooLarge].
func (s *String) Set(v string) error {
	if len(v) > MaxStringLen {
		return ErrTooLarge
	}
	if n, ok := number.ParseInt(v); ok {
		s.SetInt(n)
	} else {
		s.setText(v)
	}
	return nil
}

// SetInt replaces the content with n, in the int encoding.
func (s *String) SetInt(n int64) {
	*s = String{form: intForm}
	binary.NativeEndian.PutUint64(s.embedded[:], uint64(n))
}

func (s *String) int() int64 { return int64(word(s.embedded[:])) }

func (s *String) setText(v string) {
	if len(v) > maxEmbedded {
		*s = String{form: rawForm, raw: sds.New(v)}
		return
	}
	*s = String{form: embstrForm, len: uint8(len(v))}
	copy(s.embedded[:], v)
}

// editable makes s raw, the only encoding that can change in place.
func (s *String) editable() *sds.String {
	if s.form != rawForm {
		*s = String{form: rawForm, raw: sds.New(s.bytes(new([number.MaxIntLen]byte)))}
	}
	return s.raw
}

// reach makes s raw and at least n bytes long, and returns its bytes for writing.
func (s *String) reach(n int) []byte {
	if s.form == missingForm { // sized exactly, where growing would double it
		*s = String{form: rawForm, raw: sds.Zeros(n)}
	}
	s.editable().Pad(n)
	return s.raw.Bytes()
}

// Append adds v to the end and returns the new length, in amortized O(len(v)),
// like APPEND. It fails with [ErrTooLarge].
func (s *String) Append(v string) (int, error) {
	switch {
	case len(v) > MaxStringLen-s.Len():
		return s.Len(), ErrTooLarge
	case s.form == missingForm:
		return len(v), s.Set(v)
	}
	s.editable().Append(v)
	return s.raw.Len(), nil
}

// SetRange overwrites the content from offset on, padding it with zeros as
// needed, and returns the new length, like SETRANGE. An empty v changes nothing.
// It fails with [ErrOutOfRange] or [ErrTooLarge].
func (s *String) SetRange(offset int, v string) (int, error) {
	switch {
	case offset < 0:
		return s.Len(), ErrOutOfRange
	case v == "":
		return s.Len(), nil
	case offset > MaxStringLen-len(v):
		return s.Len(), ErrTooLarge
	}
	copy(s.reach(offset + len(v))[offset:], v)
	return s.raw.Len(), nil
}

// IncrBy adds delta and returns the sum, in O(1), like INCRBY. It fails with
// [ErrNotInteger] or [ErrOverflow].
func (s *String) IncrBy(delta int64) (int64, error) {
	n, ok := s.Int()
	if !ok && s.form != missingForm {
		return 0, ErrNotInteger
	}
	sum, err := checked.Add(n, delta)
	if err == nil {
		s.SetInt(sum)
	}
	return sum, err
}

// IncrByFloat adds delta and returns the sum, like INCRBYFLOAT. As in Redis, it adds with
// a 64-bit mantissa and keeps 17 decimal places, so 0.1 plus 0.2 is 0.3. It fails with
// [ErrNotFloat] or [ErrNotFinite].
func (s *String) IncrByFloat(delta float64) (float64, error) {
	return viaDecimal(delta, s.IncrByDecimal)
}

// IncrByDecimal is like [String.IncrByFloat], but takes and returns decimal text. Use it
// for numbers that have more digits than a float64 can hold.
func (s *String) IncrByDecimal(delta string) (string, error) {
	text := "0"
	if s.form != missingForm {
		text = s.Range(0, number.MaxExtendedLen) // enough to tell that it is too long
	}
	sum, err := addDecimal(text, delta)
	if err == nil {
		s.setText(sum)
	}
	return sum, err
}

// Clone returns a copy of s in the same encoding, like COPY.
func (s *String) Clone() *String {
	c := *s
	if s.raw != nil {
		c.raw = s.raw.Clone()
	}
	if s.hll != nil {
		c.hll = s.hll.Clone()
	}
	return &c
}

// outside returns the structure that holds the content, or nil if s itself does.
func (s *String) outside() interface {
	MemoryUsage() int
	Dump(io.Writer) error
	Validate() error
} {
	switch s.form {
	case rawForm:
		return s.raw
	case hllForm:
		return s.hll
	default:
		return nil
	}
}

// MemoryUsage implements [Object].
func (s *String) MemoryUsage() int {
	if content := s.outside(); content != nil {
		return footprint.Of[String]() + content.MemoryUsage()
	}
	return footprint.Of[String]()
}

// Dump implements [Object].
func (s *String) Dump(w io.Writer) error {
	if content := s.outside(); content != nil {
		return content.Dump(w)
	}
	_, err := fmt.Fprintf(w, "%s %s\n", s.Encoding(), dump.Quote(s.AppendTo(nil)))
	return err
}

// Validate implements [Object].
func (s *String) Validate() error {
	if content := s.outside(); content != nil {
		return content.Validate()
	}
	return nil
}
