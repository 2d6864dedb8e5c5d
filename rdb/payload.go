package rdb

import (
	"encoding/binary"

	"github.com/redisds/redisds/object"
)

// A payload is a type byte and a value, and then a version of 2 bytes and a checksum of 8.
const footerSize = 2 + 8

// Marshal returns the DUMP payload of o, which RESTORE accepts in Redis 5 or later. A
// stream is the exception: its payload has version 10, which needs Redis 7.0 or later.
func Marshal(o object.Object) []byte {
	e := encoder{buf: []byte{0}}
	kind := e.object(o)
	e.buf[0] = kind
	version := uint16(writtenVersion)
	if kind == typeStream2 {
		version = streamVersion
	}
	payload := binary.LittleEndian.AppendUint16(e.buf, version)
	return binary.LittleEndian.AppendUint64(payload, checksum(0, payload))
}

// SerializedLength returns the number of bytes that o's value takes in a file, in O(n),
// as DEBUG OBJECT reports it.
func SerializedLength(o object.Object) int {
	var e encoder
	e.object(o)
	return len(e.buf)
}

// Unmarshal returns the object in a payload of DUMP, as RESTORE does, with the given
// config, which may be nil. Any error is of type [*Error].
func Unmarshal(payload []byte, config *object.Config) (object.Object, error) {
	end := len(payload) - footerSize
	if end < 0 || checksum(0, payload[:end+2]) != binary.LittleEndian.Uint64(payload[end+2:]) {
		return nil, &Error{Offset: int64(len(payload)), Err: ErrChecksum}
	}
	version := binary.LittleEndian.Uint16(payload[end:])
	d := decoder{input: input{buf: payload[:end], dialect: dialectOfPayload(version)}, config: config}
	var kind byte
	kind, d.refusal = d.typeAfterMetadata(d.byte())
	switch o := d.object(kind); {
	case d.err != nil:
	case d.refusal != nil:
		d.fail(d.refusal)
	case d.at != end:
		d.corrupt("bytes after the value")
	case isEmptyCollection(o):
		d.corrupt("an empty %s", o.Type())
	default:
		return o, nil
	}
	return nil, &Error{Offset: d.position(), Err: d.err}
}
