// Package dump has helpers for the structures' Dump methods. They keep the first write
// error, so that it is checked only once, and shorten the output of a large structure.
package dump

import (
	"fmt"
	"io"
)

const (
	edgeRows   = 16 // rows kept at each end of a long listing
	valueBytes = 24 // bytes kept of a long value
)

// A Printer writes formatted text and remembers the first error.
type Printer struct {
	w   io.Writer
	err error
}

// To returns a Printer that writes to w.
func To(w io.Writer) *Printer { return &Printer{w: w} }

// Printf writes like fmt.Fprintf, unless an earlier write failed.
func (p *Printer) Printf(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.w, format, args...)
	}
}

// Err returns the first write error.
func (p *Printer) Err() error { return p.err }

// Row reports whether row i of n should be printed. In place of the middle of
// a long listing it prints one line that counts the rows left out.
func (p *Printer) Row(i, n int) bool {
	hidden := n - 2*edgeRows
	if hidden < 2 || i < edgeRows || i >= n-edgeRows {
		return true
	}
	if i == edgeRows {
		p.Printf("  ... %d more\n", hidden)
	}
	return false
}

// Quote returns b as a Go string literal, cut short if it is long.
func Quote(b []byte) string {
	if len(b) <= valueBytes {
		return fmt.Sprintf("%q", b)
	}
	return fmt.Sprintf("%q... (%d bytes)", b[:valueBytes], len(b))
}

// Value formats v like %v, cut short if it is long.
func Value[T any](v T) string {
	text := fmt.Sprint(v)
	if cut := fmt.Sprintf("%.*s", valueBytes, text); len(cut) < len(text) {
		return cut + "..."
	}
	return text
}
