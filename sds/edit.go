package sds

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/redisds/redisds/internal/position"
)

// Append adds v to the end in amortized O(len(v)), like sdscatlen.
func (s *String) Append(v string) { copy(s.extend(len(v)), v) }

// extend lengthens s by n bytes, and returns them for the caller to write.
func (s *String) extend(n int) []byte {
	if n >= len(s.buf)-int(s.start)-s.len {
		if n == 0 {
			return nil
		}
		s.Grow(n)
	}
	s.len += n
	buf, end := s.buf, int(s.start)+s.len
	buf[end] = 0
	s.typ.putField(buf, uint64(s.len))
	return buf[end-n : end]
}

// Clear empties s in O(1) and keeps its space, like sdsclear.
func (s *String) Clear() { s.setLen(0) }

// Keep shortens s to the bytes from first to last inclusive, in O(n), like sdsrange.
// Negative indexes count from the end, and a range that reaches outside s is clamped to
// it.
func (s *String) Keep(first, last int) { s.keep(position.Clamp(first, last, s.len)) }

// Trim removes from both ends the bytes that occur in cutset, in O(n), like
// sdstrim. Unlike [strings.Trim] it works on bytes, not on runes.
func (s *String) Trim(cutset string) {
	content := s.Bytes()
	start, end := 0, len(content)
	for start < end && strings.IndexByte(cutset, content[start]) >= 0 {
		start++
	}
	for start < end && strings.IndexByte(cutset, content[end-1]) >= 0 {
		end--
	}
	s.keep(start, end)
}

func (s *String) keep(start, end int) { s.setLen(copy(s.Bytes(), s.Bytes()[start:end])) }

// Pad appends zero bytes until s is n bytes long, like sdsgrowzero. A longer
// string is left alone.
func (s *String) Pad(n int) {
	if n > s.len {
		clear(s.extend(n - s.len))
	}
}

// SetRange overwrites s with v from offset on, like SETRANGE: it pads s with
// zeros as needed, unless v is empty. It panics if offset is out of range.
func (s *String) SetRange(offset int, v string) {
	if offset < 0 || offset+len(v) < 0 {
		panic(fmt.Sprintf("sds: offset %d out of range", offset))
	}
	if v != "" {
		s.Pad(offset + len(v))
		copy(s.Bytes()[offset:], v)
	}
}

// Split returns copies of the parts of s between occurrences of sep, in O(n), like
// sdssplitlen. As in Redis, it returns no parts if s or sep is empty.
func (s *String) Split(sep string) []*String {
	if s.len == 0 || sep == "" {
		return nil
	}
	var parts []*String
	for part := range bytes.SplitSeq(s.Bytes(), []byte(sep)) {
		parts = append(parts, New(part))
	}
	return parts
}

// Join returns the parts with sep between them, in O(n), like sdsjoinsds.
func Join(parts []*String, sep string) *String {
	joined := new(String)
	for i, part := range parts {
		if i > 0 {
			joined.Append(sep)
		}
		copy(joined.extend(part.len), part.Bytes())
	}
	return joined
}
