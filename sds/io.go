package sds

import (
	"bytes"
	"fmt"
	"io"
	"strings"
)

// Write appends p, which may be part of s itself. It never fails.
func (s *String) Write(p []byte) (int, error) {
	return copy(s.extend(len(p)), p), nil
}

// WriteString appends v, and implements [io.StringWriter]. It never fails.
func (s *String) WriteString(v string) (int, error) {
	return copy(s.extend(len(v)), v), nil
}

// WriteByte appends c. It never fails.
func (s *String) WriteByte(c byte) error {
	s.extend(1)[0] = c
	return nil
}

// WriteTo writes the content to w, and leaves s as it is.
func (s *String) WriteTo(w io.Writer) (int64, error) { return bytes.NewReader(s.Bytes()).WriteTo(w) }

// ReadAt implements [io.ReaderAt] over the content.
func (s *String) ReadAt(p []byte, offset int64) (int, error) {
	return bytes.NewReader(s.Bytes()).ReadAt(p, offset)
}

// Each of escapedBytes is quoted as a backslash and the matching letter.
const escapedBytes, escapeLetters = "\\\"\n\r\t\a\b", `\"nrtab`

// Quote returns the content in double quotes with unprintable bytes escaped,
// like sdscatrepr, which is how redis-cli shows a string.
func (s *String) Quote() string {
	quoted := append(make([]byte, 0, s.len+2), '"')
	for _, c := range s.Bytes() {
		switch i := strings.IndexByte(escapedBytes, c); {
		case i >= 0:
			quoted = append(quoted, '\\', escapeLetters[i])
		case c < ' ' || c > '~':
			quoted = fmt.Appendf(quoted, `\x%02x`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
