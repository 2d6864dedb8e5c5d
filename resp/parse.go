package resp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/sds"
)

// A parser reads requests. A request is usually an array of strings, each preceded by its
// length:
//
//	*2\r\n $3\r\n GET\r\n $4\r\n name\r\n
//
// It can also be an inline command: a plain line of words, as a person would type it.
type parser struct {
	in     *bufio.Reader
	limits limits
	args   []string
}

// next returns the words of the next non-empty request. The slice is valid until the next
// call.
func (p *parser) next() ([]string, error) {
	const worthKeeping = 1024
	if clear(p.args); cap(p.args) > worthKeeping {
		p.args = nil
	}
	for p.args = p.args[:0]; len(p.args) == 0; {
		line, err := p.line()
		if err != nil {
			return nil, err
		}
		if len(line) > 0 && line[0] == '*' {
			err = p.array(line[1:])
		} else if p.args, err = sds.SplitArgs(string(line)); err != nil {
			err = protocolError("unbalanced quotes in request")
		}
		if err != nil {
			return nil, err
		}
	}
	return p.args, nil
}

// line returns the next line without its end. It is valid until the next read.
func (p *parser) line() ([]byte, error) {
	line, err := p.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		for line = slices.Clone(line); errors.Is(err, bufio.ErrBufferFull) && len(line) < p.limits.line; {
			var more []byte
			more, err = p.in.ReadSlice('\n')
			line = append(line, more...)
		}
	}
	switch {
	case len(line) >= p.limits.line:
		return nil, tooMuch("too big inline request", p.limits.line)
	case err != nil:
		return nil, err
	}
	return bytes.TrimSuffix(line[:len(line)-1], []byte{'\r'}), nil
}

func (p *parser) array(header []byte) error {
	count, valid := number.ParseInt(header)
	switch {
	case !valid:
		return protocolError("invalid multibulk length")
	case count > int64(p.limits.arguments):
		return tooMuch("invalid multibulk length", p.limits.arguments)
	}
	if p.short(count) {
		return nil
	}
	room := p.limits.request
	for range count {
		size, err := p.length()
		if err != nil {
			return err
		}
		if room -= size; room < 0 {
			return tooMuch("too big request", p.limits.request)
		}
		arg, err := p.bulk(size)
		if err != nil {
			return err
		}
		p.args = append(p.args, arg)
	}
	return nil
}

// short reads count strings into one shared allocation, if they are few and short and
// have all arrived. Otherwise, or if they are malformed, it consumes nothing and returns
// false.
func (p *parser) short(count int64) bool {
	const mostBytes, mostWords = 512, 16
	if count > mostWords {
		return false
	}
	window, _ := p.in.Peek(min(p.in.Buffered(), mostBytes, p.limits.argument, p.limits.request))
	var spans [mostWords]struct{ start, end int }
	at := 0
	for i := range count {
		digits := at + 1
		for digits < len(window) && window[digits] != '\r' {
			digits++
		}
		if !endsLine(window, digits) || window[at] != '$' {
			return false
		}
		size, valid := number.ParseInt(window[at+1 : digits])
		start := digits + len(lineEnd)
		if !valid || size < 0 || size > mostBytes || !endsLine(window, start+int(size)) {
			return false
		}
		spans[i].start, spans[i].end = start, start+int(size)
		at = spans[i].end + len(lineEnd)
	}
	text := string(window[:at])
	for i := range count {
		p.args = append(p.args, text[spans[i].start:spans[i].end])
	}
	_, _ = p.in.Discard(at) // it cannot fail after Peek
	return true
}

func endsLine(b []byte, at int) bool {
	return at+len(lineEnd) <= len(b) && string(b[at:at+len(lineEnd)]) == lineEnd
}

func (p *parser) length() (int, error) {
	line, err := p.line()
	if err != nil {
		return 0, err
	}
	digits, isBulk := bytes.CutPrefix(line, []byte{'$'})
	switch size, valid := number.ParseInt(digits); {
	case !isBulk:
		return 0, protocolError(fmt.Sprintf("expected '$', got '%s'", line[:min(len(line), 1)]))
	case !valid || size < 0:
		return 0, protocolError("invalid bulk length")
	case size > int64(p.limits.argument):
		return 0, tooMuch("invalid bulk length", p.limits.argument)
	default:
		return int(size), nil
	}
}

// bulk reads a string and its line ending. A long string is allocated as its bytes
// arrive.
func (p *parser) bulk(size int) (string, error) {
	var pieces []string
	for size > p.in.Size()-len(lineEnd) {
		piece, err := p.in.Peek(min(size, p.in.Size()))
		if err != nil {
			return "", err
		}
		pieces, size = append(pieces, string(piece)), size-len(piece)
		_, _ = p.in.Discard(len(piece)) // it cannot fail after Peek
	}
	rest, err := p.in.Peek(size + len(lineEnd))
	switch {
	case err != nil:
		return "", err
	case string(rest[size:]) != lineEnd:
		return "", protocolError("a bulk string is longer than its length")
	}
	text := string(rest[:size])
	if _, _ = p.in.Discard(len(rest)); pieces != nil {
		text = strings.Join(append(pieces, text), "")
	}
	return text, nil
}
