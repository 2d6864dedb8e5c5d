package sds

import (
	"errors"
	"strconv"
	"strings"
)

// ErrQuotes means that a quote is not closed, or is not followed by a space.
var ErrQuotes = errors.New("sds: unbalanced quotes")

const (
	spaces   = " \t\n\v\f\r" // are skipped between words
	wordEnds = " \t\n\r"     // end a word that has no quotes
)

// SplitArgs splits a line into words as redis-cli does, in O(n), like sdssplitargs. It
// fails with [ErrQuotes].
//
// Within double quotes it reads the escapes that [String.Quote] writes. Within single
// quotes, the only escape is \'. A vertical tab or a form feed is skipped before a word,
// but kept inside one. A NUL is an ordinary byte here, whereas Redis stops reading at it.
func SplitArgs(line string) ([]string, error) {
	var args []string
	for line = strings.TrimLeft(line, spaces); line != ""; line = strings.TrimLeft(line, spaces) {
		end := strings.IndexAny(line, wordEnds+`"'`)
		if end < 0 {
			end = len(line)
		}
		arg, rest := line[:end], line[end:]
		if rest != "" && (rest[0] == '"' || rest[0] == '\'') {
			quoted, after, closed := unquote(rest[1:], rest[0])
			if !closed || after != "" && !strings.Contains(spaces, after[:1]) {
				return nil, ErrQuotes
			}
			arg, rest = arg+quoted, after
		}
		args, line = append(args, arg), rest
	}
	return args, nil
}

// unquote reads up to the closing quote, and returns what follows it.
func unquote(text string, quote byte) (content, rest string, closed bool) {
	var b []byte
	for text != "" && text[0] != quote {
		c, length := text[0], 1
		switch {
		case c != '\\' || len(text) == 1:
		case quote == '"':
			c, length = unescape(text)
		case text[1] == quote:
			c, length = quote, 2
		}
		b, text = append(b, c), text[length:]
	}
	rest, closed = strings.CutPrefix(text, string(quote))
	return string(b), rest, closed
}

// unescape reads the escape that starts text.
func unescape(text string) (c byte, length int) {
	if len(text) >= 4 && text[1] == 'x' {
		if n, err := strconv.ParseUint(text[2:4], 16, 8); err == nil {
			return byte(n), 4
		}
	}
	if i := strings.IndexByte(escapeLetters, text[1]); i >= 0 {
		return escapedBytes[i], 2
	}
	return text[1], 2
}
