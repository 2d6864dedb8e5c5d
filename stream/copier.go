package stream

import (
	"strings"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/listpack"
)

// A copier creates messages. It cuts their slices and strings from larger blocks, because
// an allocation for each would take longer than all the other work. Each block is twice
// as large as the one before, up to a limit, so that a short read wastes little memory.
type copier struct {
	text   strings.Builder
	fields []string

	// names is the Fields of the last message that had the field names of its master
	// entry, and named is its node. The next such message from that node shares the
	// names.
	named *node
	names []string
}

const (
	leastText, mostText = 32, 4096 // bytes in a block
	mostFields          = 256      // strings in a block
)

func (c *copier) message(e *Entry) Message {
	fields := c.slice(2 * e.len)
	same := e.flags&sameFieldsFlag != 0
	if same && c.named == e.node {
		values := e.body
		for i := 0; i < len(fields); i += 2 {
			fields[i], fields[i+1] = c.names[i], c.string(values.Entry())
			values.Next()
		}
		return Message{e.ID, fields}
	}
	i := 0
	e.eachField(func(name, value listpack.Entry) bool {
		fields[i], fields[i+1], i = c.string(name), c.string(value), i+2
		return true
	})
	if same {
		c.named, c.names = e.node, fields
	}
	return Message{e.ID, fields}
}

// slice returns n strings with no spare capacity, so that appending to them cannot
// overwrite the next message.
func (c *copier) slice(n int) []string {
	if c.fields == nil || cap(c.fields)-len(c.fields) < n {
		c.fields = make([]string, 0, max(n, min(2*cap(c.fields), mostFields)))
	}
	start := len(c.fields)
	c.fields = c.fields[:start+n]
	return c.fields[start : start+n : start+n]
}

func (c *copier) string(item listpack.Entry) string {
	text, isText := item.Bytes()
	if !isText {
		text = item.AppendTo(make([]byte, 0, number.MaxIntLen))
	}
	if block := c.text.Cap(); block-c.text.Len() < len(text) {
		if len(text) > mostText/8 {
			return string(text)
		}
		c.text.Reset()
		c.text.Grow(max(len(text), min(2*block, mostText), leastText))
	}
	c.text.Write(text)
	return c.text.String()[c.text.Len()-len(text):]
}
