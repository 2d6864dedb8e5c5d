package lesson

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

// cascadeScript ends with the same insert in the ziplist and in the listpack. In a ziplist,
// a value of 250 bytes makes an entry of 253, the most that a one-byte prevlen can record.
func cascadeScript() []string {
	return []string{"rpush hi 7 300", "insert 1 there", "delete 0 4", "rpush a*250 b*250 c*250 end", "lpush X*300", "delete 0"}
}

// packed is what a ziplist and a listpack have in common.
type packed struct {
	raw     []byte
	entries []packedEntry
	edit    edit
}

type packedEntry struct {
	offset         int
	encoding, data []byte
	link           []byte // the prevlen or the backlen
	linkValue      int
	value          string
	isInt          bool
}

func (e packedEntry) size() int { return len(e.encoding) + len(e.data) + len(e.link) }

func (p packed) check() error { return checkSequence(len(p.entries), len(p.raw)) }

// A headerField is a little-endian number of 2 or 4 bytes.
type headerField struct {
	name string
	size int
}

func (p packed) drawHeader(c *figure.Canvas, before packed, header ...headerField) {
	c.Heading("Header")
	var fields []figure.Field
	at := 0
	for _, f := range header {
		var wide [4]byte
		raw := p.raw[at : at+f.size]
		copy(wide[:], raw)
		style := figure.Meta.Or(!bytes.Equal(raw, before.raw[at:at+f.size]))
		fields = append(fields, figure.Field{Name: f.name, Text: hex(raw, 4), Note: fmt.Sprint(binary.LittleEndian.Uint32(wide[:])), Style: style})
		at += f.size
	}
	c.Strip(0, 0, fields...)
}

// rows returns a row for each entry, with the fields encoding, data and link.
func (p packed) rows(c *figure.Canvas, before packed) []figure.Row {
	rows := make([]figure.Row, len(p.entries))
	for i, e := range p.entries {
		origin, kept := p.edit.origin(i)
		encoding := figure.Field{Text: hex(e.encoding, 5), Note: fmt.Sprint("str ", len(e.data)), Style: figure.Meta.Or(!kept)}
		data := figure.Field{Text: hex(e.data, min(c.Width/75, 8)), Note: label(e.value), Style: figure.Plain.Or(!kept)}
		link := figure.Field{Text: hex(e.link, 5), Note: fmt.Sprint(e.linkValue), Style: figure.Meta.Or(!kept)}
		if e.isInt {
			encoding.Note, data.Text, data.Note = fmt.Sprint("int", 8*len(e.data)), hex(e.data, 8), e.value
		}
		if len(e.data) == 0 {
			data = figure.Field{Text: "none", Style: figure.Unused}
			if e.isInt {
				encoding.Note = "int = " + e.value
			}
		}
		rows[i] = figure.Row{Label: fmt.Sprintf("entry %d at byte %d", i, e.offset), Remark: count(e.size(), "byte")}
		if kept {
			old := before.entries[origin]
			if !bytes.Equal(e.link, old.link) {
				link.Style, link.Note = figure.Changed, fmt.Sprintf("%d → %d", old.linkValue, e.linkValue)
			}
			if old.size() != e.size() {
				rows[i].Remark, rows[i].Caused = fmt.Sprintf("%d → %d bytes", old.size(), e.size()), true
			}
		}
		rows[i].Fields = []figure.Field{encoding, data, link}
	}
	return rows
}

func (p packed) drawEntries(c *figure.Canvas, columns []string, rows []figure.Row) {
	if len(rows) > 0 {
		c.Heading("Entries, each straight after the one before")
		c.Table(columns, rows)
	}
	c.Heading(fmt.Sprint("End marker at byte ", len(p.raw)-1))
	c.Strip(0, 0, figure.Field{Text: hex(p.raw[len(p.raw)-1:], 1), Style: figure.Meta})
}
