package rdb

import (
	"fmt"
	"math"
)

// zipmap reads the small hash of Redis before 2.6. It starts with a count that cannot be
// relied on, and ends with ff. Each entry is the field's length, the field, the value's
// length, the number of unused bytes, the value, and the unused bytes.
func (d *decoder) zipmap(add func(field, value string)) {
	const longLength, end = 0xfe, 0xff
	data := d.packedOfAnySize()
	if !d.building() {
		return
	}
	m := input{buf: data}
	size := func(first byte) int {
		if first == longLength {
			return int(min(m.fixed(4), uint64(len(data)))) // a false length still runs past the end
		}
		return int(first)
	}
	m.byte()
	for first := m.byte(); first != end && m.err == nil && d.building(); first = m.byte() {
		field := m.take(size(first))
		length, unused := size(m.byte()), int(m.byte())
		value := m.take(length)
		if m.take(unused); m.err == nil {
			add(string(field), string(value))
		}
	}
	if m.at != len(m.buf) && d.building() {
		m.corrupt("bytes after its end")
	}
	if m.err != nil {
		d.fail(fmt.Errorf("in a zipmap: %w", m.err))
	}
}

// textScore reads a score as versions before 8 wrote it: a length and digits, or
// one of three special lengths.
func (d *decoder) textScore() float64 {
	const firstSpecial = 253
	n := int(d.byte())
	if n >= firstSpecial {
		return [...]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[n-firstSpecial]
	}
	return d.score(string(d.take(n)))
}
