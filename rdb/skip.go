package rdb

import "fmt"

const (
	timeSize     = 8
	hashWithTTLs = "a hash with TTLs on its fields"
)

// skipObject skips a value that package object cannot represent, and returns a
// description of it.
func (d *decoder) skipObject(kind byte) (what string) {
	switch {
	case kind == typeModule:
		return "a value of module " + d.skipModule()
	case kind == typeOldModule:
		d.fail(unsupported("a module's value in a format that only the module can read"))
		return ""
	case d.dialect.isValkey:
		what = d.skipValkeyObject(kind)
	default:
		what = d.skipRedisObject(kind)
	}
	if what == "" {
		d.unknown("type", uint64(kind))
	}
	if !d.dialect.isComplete() {
		what = fmt.Sprintf("%s (type %d in %s)", what, kind, d.dialect)
	}
	return what
}

func (in *input) skipLengths(n int) {
	for range n {
		in.length()
	}
}

func (in *input) skipStrings(n uint64) { in.repeat(n, in.skipString) }

// skipModule passes over a module's ID and fields, and returns the name of its type.
func (in *input) skipModule() string {
	id := in.length()
	in.skipModuleFields()
	// The ID is nine letters of six bits, and ten bits of version.
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
	name := make([]byte, 9)
	for i := range name {
		name[i] = letters[id<<(6*i)>>58]
	}
	return string(name)
}

func (in *input) skipModuleFields() {
	const end, signed, unsigned, float, double, text = 0, 1, 2, 3, 4, 5
	for tag := in.length(); tag != end; tag = in.length() {
		switch tag {
		case signed, unsigned:
			in.length()
		case float:
			in.take(4)
		case double:
			in.take(8)
		case text:
			in.skipString()
		default:
			in.unknown("tag of a module's field, number", tag)
		}
	}
}
