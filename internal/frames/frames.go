// Package frames splits a byte stream into checksummed frames, so that a reader never
// returns a damaged byte, and can tell if the end is missing.
//
// A frame is its length, at most 64 KiB of data, and the CRC-32C of the lengths and data
// of all frames so far. The numbers take four bytes, little-endian. An empty frame ends the
// stream.
package frames

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
)

const (
	maxFrame   = 64 << 10
	numberSize = 4
)

// ErrCorrupt means that a stream is damaged or cut short.
var ErrCorrupt = errors.New("redisds: corrupt data")

func update(crc uint32, data []byte) uint32 {
	return crc32.Update(crc, crc32.MakeTable(crc32.Castagnoli), data)
}

// A Writer writes a stream. Close ends it.
type Writer struct {
	*bufio.Writer
	framer *framer
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer {
	f := &framer{w: w}
	return &Writer{bufio.NewWriterSize(f, maxFrame), f}
}

// Close ends the stream. It does not close the underlying writer.
func (w *Writer) Close() error {
	if err := w.Flush(); err != nil {
		return err
	}
	return w.framer.writeFrame(nil)
}

type framer struct {
	w     io.Writer
	crc   uint32
	frame []byte
}

func (f *framer) Write(p []byte) (n int, err error) {
	for ; n < len(p); n += min(len(p)-n, maxFrame) {
		if err := f.writeFrame(p[n:min(n+maxFrame, len(p))]); err != nil {
			return n, err
		}
	}
	return n, nil
}

func (f *framer) writeFrame(data []byte) error {
	f.frame = append(binary.LittleEndian.AppendUint32(f.frame[:0], uint32(len(data))), data...)
	f.crc = update(f.crc, f.frame)
	f.frame = binary.LittleEndian.AppendUint32(f.frame, f.crc)
	_, err := f.w.Write(f.frame)
	return err
}

type reader struct {
	r           io.Reader
	crc         uint32
	frame, data []byte // data is what is left to read of frame
	err         error
}

// NewReader returns a reader of the data in a stream. It gives io.EOF only after the last
// frame, and reads nothing past that.
func NewReader(r io.Reader) io.Reader {
	return &reader{r: r, frame: make([]byte, maxFrame+2*numberSize)}
}

func (r *reader) Read(p []byte) (int, error) {
	if len(r.data) == 0 && r.err == nil {
		r.err = r.readFrame()
	}
	n := copy(p, r.data)
	if r.data = r.data[n:]; n > 0 {
		return n, nil
	}
	return 0, r.err
}

func (r *reader) readFrame() error {
	if err := ReadFull(r.r, r.frame[:numberSize]); err != nil {
		return err
	}
	size := binary.LittleEndian.Uint32(r.frame)
	if size > maxFrame {
		return fmt.Errorf("%w: a frame of %d bytes", ErrCorrupt, size)
	}
	end := numberSize + size
	if err := ReadFull(r.r, r.frame[numberSize:end+numberSize]); err != nil {
		return err
	}
	if r.crc = update(r.crc, r.frame[:end]); r.crc != binary.LittleEndian.Uint32(r.frame[end:]) {
		return fmt.Errorf("%w: wrong checksum", ErrCorrupt)
	}
	if r.data = r.frame[numberSize:end]; size == 0 {
		return io.EOF
	}
	return nil
}

// ReadFull is io.ReadFull that reports an early end as ErrCorrupt.
func ReadFull(r io.Reader, p []byte) error {
	_, err := io.ReadFull(r, p)
	return EndedEarly(err)
}

// EndedEarly turns an end of input into ErrCorrupt, and returns any other error as it is.
func EndedEarly(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%w: it is cut short", ErrCorrupt)
	}
	return err
}
