package rdb

import "fmt"

// The types that only Redis has.
const (
	typeHashTTLsDraft = 22 + iota
	typeHashListpackTTLsDraft
	typeHashTTLs
	typeHashListpackTTLs
	typeStream4 // from version 13
	typeStream5 // from version 14
	typeArray
	typeTemplateListpack // from version 15
	typeTemplateListpackByID
	typeTemplateValues
	typeTemplateValuesByID
)

// The opcodes that only Redis has.
const (
	opTemplate    = 0xf2 // from version 15
	opKeyMetadata = 0xf3 // from version 13
)

// mostTemplates bounds the memory that a file's templates can take.
const mostTemplates = 1 << 16

// skipRedisObject is skipObject for Redis's own types. It returns "" for an unknown one.
func (d *decoder) skipRedisObject(kind byte) (what string) {
	switch from := d.dialect.isRedisFrom; {
	case kind >= typeHashTTLsDraft && kind <= typeHashListpackTTLs:
		d.skipHashWithTTLs(kind)
		return hashWithTTLs
	case kind == typeArray && from(14):
		d.skipArray()
		return "an array"
	case kind >= typeTemplateListpack && kind <= typeTemplateValuesByID && from(15):
		d.skipTemplatedHash(kind)
		return "a hash that is stored by a template"
	}
	return ""
}

func (in *input) skipHashWithTTLs(kind byte) {
	if kind == typeHashTTLs || kind == typeHashListpackTTLs {
		in.take(timeSize) // the earliest deadline
	}
	if kind == typeHashListpackTTLs || kind == typeHashListpackTTLsDraft {
		in.skipString()
		return
	}
	in.times(func() { // a TTL, a field and a value
		in.length()
		in.skipStrings(2)
	})
}

// skipProducers skips the state that a stream keeps in order to ignore duplicate
// additions. It reports whether that state differs from a new stream's under Redis's
// default settings.
func (in *input) skipProducers() (isUsed bool) {
	const defaultSeconds, defaultSize, idHalves = 100, 100, 2
	seconds, size, producers := in.length(), in.length(), in.length()
	in.repeat(producers, func() {
		in.skipString()
		in.times(func() {
			in.skipString()
			in.skipLengths(idHalves)
		})
	})
	added, repeated := in.length(), in.length()
	return seconds != defaultSeconds || size != defaultSize || producers > 0 || added > 0 || repeated > 0
}

func (in *input) skipArray() {
	const text, integer, float, shortText = 0, 1, 2, 3
	n := in.length()
	if hasCursor := in.length() == 1; hasCursor {
		in.length()
	}
	in.repeat(n, func() {
		in.length() // the index
		switch tag := in.length(); tag {
		case text, shortText:
			in.skipString()
		case integer, float:
			in.take(8)
		default:
			in.unknown("tag of an array's element, number", tag)
		}
	})
}

// skipTemplate skips the field names that some hashes share. It records their number,
// because such a hash does not store how many values it has.
func (d *decoder) skipTemplate() {
	id, fields := d.length(), d.length()
	d.skipStrings(fields)
	if d.templateSizes == nil {
		d.templateSizes = map[uint64]uint64{}
	}
	if len(d.templateSizes) < mostTemplates {
		d.templateSizes[id] = fields
	}
}

func (d *decoder) skipTemplatedHash(kind byte) {
	switch kind {
	case typeTemplateListpack:
		d.skipTemplateFields()
		d.skipString()
	case typeTemplateListpackByID:
		d.skipString()
	case typeTemplateValues:
		d.skipStrings(d.skipTemplateFields())
	case typeTemplateValuesByID:
		id := d.length()
		fields, found := d.templateSizes[id]
		if !found {
			d.unknown("template", id)
		}
		d.skipStrings(fields)
	}
}

// skipTemplateFields passes over the field names that a hash carries with it, and
// returns their number.
func (d *decoder) skipTemplateFields() (fields uint64) {
	const inListpack, oneByOne = 0, 1
	switch form := d.length(); form {
	case inListpack:
		// Only the listpack knows the number, so a short one has to be read.
		data, size := d.bytesUpTo(chunkSize)
		if size > chunkSize {
			d.fail(unsupported(fmt.Sprintf("a hash whose template takes %d bytes", size)))
		} else if d.unpack(data, asListpack) {
			fields = uint64(d.listpack.Len())
		}
	case oneByOne:
		fields = d.length()
		d.skipStrings(fields)
	default:
		d.unknown("form of a template, number", form)
	}
	return fields
}

// typeAfterMetadata returns the type of a key whose first byte is first. Modules may have
// put metadata before the type. If so, it skips the metadata and returns an error for it
// as refusal.
func (in *input) typeAfterMetadata(first byte) (kind byte, refusal error) {
	const classSize = 4
	if first != opKeyMetadata || !in.dialect.isRedisFrom(13) {
		return first, nil
	}
	in.times(func() {
		in.take(classSize)
		in.skipModuleFields()
	})
	return in.byte(), unsupported(fmt.Sprintf("a key with a module's metadata (opcode %d in %s)", first, in.dialect))
}
