package resp

import (
	"fmt"
	"strconv"

	"github.com/redisds/redisds/internal/command"
)

const lineEnd = "\r\n"

// A verbatim is text for a person, which redis-cli prints as it is.
type verbatim string

// An encoder turns replies into bytes. RESP2 has only strings, integers and arrays. In
// RESP2, a map is sent as an array of alternating keys and values, and a double as a
// string.
type encoder struct {
	resp3   bool
	buffer  []byte
	out     *queue
	limit   int
	written int64 // the bytes that have left the buffer so far
	err     error // once it is set, nothing more is written
}

// flush moves the buffer to the output queue. It ignores write errors, because the last
// commands of a client that has disconnected must still run.
func (e *encoder) flush() {
	if len(e.buffer) == 0 {
		return
	}
	if waiting, _ := e.out.counts(); e.err == nil && waiting > e.limit-len(e.buffer) {
		e.err = tooMuch("too many bytes of unread replies", e.limit)
	}
	if e.err == nil {
		_, _ = e.out.Write(e.buffer)
	}
	e.written, e.buffer = e.written+int64(len(e.buffer)), e.buffer[:0]
}

// offset returns the total number of bytes encoded so far.
func (e *encoder) offset() int64 { return e.written + int64(len(e.buffer)) }

func (e *encoder) reply(r command.Reply) {
	switch r := r.(type) {
	case string:
		e.bulk('$', r)
	case int64:
		e.header(':', r)
	case command.Status:
		e.line('+', string(r))
	case error:
		e.line('-', r.Error())
	case nil:
		e.null('$')
	case command.NullArray:
		e.null('*')
	case []command.Reply:
		e.items('*', len(r), r)
	default:
		if e.resp3 {
			e.typed(r)
		} else {
			e.untyped(r)
		}
	}
	if len(e.buffer) >= chunkSize {
		e.flush()
	}
}

func (e *encoder) typed(r command.Reply) {
	switch r := r.(type) {
	case command.Double:
		e.line(',', string(r))
	case command.Set:
		e.items('~', len(r), r)
	case command.Map:
		e.items('%', len(r)/2, r)
	case command.NestedMap:
		e.items('%', len(r)/2, r)
	case command.Pairs:
		e.pairs(r, e.reply)
	case command.ScoredPairs:
		e.pairs(r, func(score command.Reply) { e.line(',', score.(string)) })
	case verbatim:
		e.bulk('=', "txt:"+string(r))
	default:
		panic(fmt.Sprintf("resp: a reply of type %T", r))
	}
}

func (e *encoder) untyped(r command.Reply) {
	switch r := r.(type) {
	case command.NestedMap:
		e.pairs(r, e.reply)
	case verbatim:
		e.bulk('$', string(r))
	default:
		e.reply(command.Flatten(r))
	}
}

func (e *encoder) header(kind byte, n int64) {
	e.buffer = append(strconv.AppendInt(append(e.buffer, kind), n, 10), lineEnd...)
}

func (e *encoder) null(kind byte) {
	if e.resp3 {
		e.line('_', "")
	} else {
		e.header(kind, -1)
	}
}

// line writes text that has no length prefix. A line break in the text, such as one from
// a user's argument in an error, would start a new reply, so it is replaced with a space.
func (e *encoder) line(kind byte, text string) {
	e.buffer = append(e.buffer, kind)
	for _, b := range []byte(text) {
		if b == '\r' || b == '\n' {
			b = ' '
		}
		e.buffer = append(e.buffer, b)
	}
	e.buffer = append(e.buffer, lineEnd...)
}

func (e *encoder) bulk(kind byte, text string) {
	e.header(kind, int64(len(text)))
	for ; len(text) > chunkSize && e.err == nil; text = text[chunkSize:] {
		e.buffer = append(e.buffer, text[:chunkSize]...)
		e.flush()
	}
	if e.err == nil {
		e.buffer = append(append(e.buffer, text...), lineEnd...)
	}
}

func (e *encoder) items(kind byte, count int, items []command.Reply) {
	e.header(kind, int64(count))
	for i := 0; i < len(items) && e.err == nil; i++ {
		e.reply(items[i])
	}
}

func (e *encoder) pairs(items []command.Reply, second func(command.Reply)) {
	e.header('*', int64(len(items)/2))
	for i := 0; i < len(items) && e.err == nil; i += 2 {
		e.header('*', 2)
		e.reply(items[i])
		second(items[i+1])
	}
}
