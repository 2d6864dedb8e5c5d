package rdb

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

const chunkSize = 64 << 10

// An input reads the primitives of the format. It keeps its first error, and every read
// after that returns zero. So a decoder need check for errors only in its loops and at
// its end.
type input struct {
	source io.Reader // nil if buf is all there is
	buf    []byte
	at     int
	offset int64  // of buf[0]
	crc    uint64 // of all before buf[0]
	err    error

	dialect dialect

	scratch []byte // for a string that is not in buf as it stands
}

func (in *input) position() int64 { return in.offset + int64(in.at) }

func (in *input) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *input) corrupt(format string, args ...any) {
	in.fail(fmt.Errorf("%w: %s", ErrCorrupt, fmt.Sprintf(format, args...)))
}

// check records err, from a structure's own decoder, as corruption. It reports whether
// reading can continue.
func (in *input) check(err error) bool {
	if err != nil {
		in.fail(fmt.Errorf("%w: %w", ErrCorrupt, err))
	}
	return in.err == nil
}

// take returns the next n bytes, valid until the next read, or nil after an error.
func (in *input) take(n int) []byte {
	if len(in.buf)-in.at < n && in.err == nil {
		in.fill(n)
	}
	if in.err != nil {
		return nil
	}
	in.at += n
	return in.buf[in.at-n : in.at]
}

// fill reads until n bytes are waiting. The buffer at most doubles with what has
// arrived, so a false length cannot make it large.
func (in *input) fill(n int) {
	err := io.EOF
	if in.source != nil {
		in.crc, in.offset = checksum(in.crc, in.buf[:in.at]), in.position()
		in.buf, in.at, err = append(in.buf[:0], in.buf[in.at:]...), 0, nil
	}
	for len(in.buf)-in.at < n && err == nil {
		in.buf = slices.Grow(in.buf, max(min(n-len(in.buf), len(in.buf)), chunkSize))
		var read int
		read, err = io.ReadAtLeast(in.source, in.buf[len(in.buf):cap(in.buf)], 1)
		in.buf = in.buf[:len(in.buf)+read]
	}
	if errors.Is(err, io.EOF) {
		in.at, err = len(in.buf), fmt.Errorf("%w: %w", ErrCorrupt, io.ErrUnexpectedEOF)
	}
	in.fail(err)
}

// discard passes over n bytes, a chunk at a time. They still count in the checksum.
func (in *input) discard(n uint64) {
	for n > 0 && in.err == nil {
		step := min(n, chunkSize)
		in.take(int(step))
		n -= step
	}
}

// fixed reads a little-endian number of n bytes.
func (in *input) fixed(n int) uint64 {
	var wide [8]byte
	copy(wide[:], in.take(n))
	return binary.LittleEndian.Uint64(wide[:])
}

func (in *input) byte() byte {
	if b := in.take(1); b != nil {
		return b[0]
	}
	return 0
}

func (in *input) length() uint64 { return in.lengthFrom(in.byte()) }

func (in *input) lengthFrom(first byte) (n uint64) {
	more := 0
	switch {
	case first < length14:
		return uint64(first)
	case first < length32:
		n, more = uint64(first-length14), 1
	case first == length32:
		more = 4
	case first == length64:
		more = 8
	default:
		in.corrupt("%#x does not start a length", first)
	}
	for _, b := range in.take(more) {
		n = n<<8 | uint64(b)
	}
	return n
}

// times reads a count, and calls item that often or until there is an error.
func (in *input) times(item func()) { in.repeat(in.length(), item) }

func (in *input) repeat(n uint64, item func()) {
	for ; n > 0 && in.err == nil; n-- {
		item()
	}
}

// sum returns the checksum of all that has been read.
func (in *input) sum() uint64 { return checksum(in.crc, in.buf[:in.at]) }
