package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const maxLineLen = 64 << 10

var errUTF16 = errors.New("broken UTF-16")

// newLineScanner reads lines of UTF-8 or UTF-16 that end in LF, CRLF or CR.
func newLineScanner(input io.Reader) *bufio.Scanner {
	in := bufio.NewReaderSize(input, maxLineLen)
	var text io.Reader = in
	// UTF-16 shows itself by its byte-order mark, or by the zero half of ASCII.
	switch start, _ := in.Peek(2); { // an error comes again when reading
	case len(start) < 2:
	case string(start) == "\xff\xfe", start[0] != 0 && start[1] == 0:
		text = &utf16Reader{in: in, order: binary.LittleEndian}
	case string(start) == "\xfe\xff", start[0] == 0 && start[1] != 0:
		text = &utf16Reader{in: in, order: binary.BigEndian}
	}
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, maxLineLen), maxLineLen)
	lines.Split(splitLines)
	return lines
}

func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	switch i := bytes.IndexAny(data, "\r\n"); {
	case i < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case i < 0, data[i] == '\r' && i+1 == len(data) && !atEOF: // an LF may yet follow
		return 0, nil, nil
	case bytes.HasPrefix(data[i:], []byte("\r\n")):
		return i + 2, data[:i], nil
	default:
		return i + 1, data[:i], nil
	}
}

// A utf16Reader turns UTF-16 into UTF-8.
type utf16Reader struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	decoded bytes.Buffer
	err     error
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	for u.err == nil && u.decoded.Len() < len(p) {
		var r rune
		if r, u.err = u.readRune(); u.err == nil {
			u.decoded.WriteRune(r)
		}
	}
	if u.decoded.Len() == 0 {
		return 0, u.err
	}
	return u.decoded.Read(p)
}

func (u *utf16Reader) readRune() (rune, error) {
	r, err := u.readUnit()
	if err != nil || !utf16.IsSurrogate(r) {
		return r, err
	}
	low, _ := u.readUnit()
	if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
		return 0, errUTF16
	}
	return r, nil
}

func (u *utf16Reader) readUnit() (rune, error) {
	unit, err := u.in.Peek(2)
	switch {
	case len(unit) == 1 && errors.Is(err, io.EOF):
		return 0, errUTF16
	case err != nil:
		return 0, err
	}
	_, err = u.in.Discard(2)
	return rune(u.order.Uint16(unit)), err
}
