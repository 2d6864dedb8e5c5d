package rdb

import (
	"cmp"
	"errors"
	"io"
	"math"
	"time"

	"github.com/redisds/redisds/object"
)

// A Reader reads the keys of a file, one at a time.
type Reader struct {
	decoder
	database int
	aofBase  bool
	ended    error // what every further call returns
}

// NewReader returns a Reader whose objects have the given config, which may be nil.
// It may read from r past the end of the file.
func NewReader(r io.Reader, config *object.Config) *Reader {
	return &Reader{decoder: decoder{input: input{source: r}, config: config}}
}

// Offset returns how many bytes of the file have been decoded.
func (r *Reader) Offset() int64 { return r.position() }

// SetLimit makes Next skip each key that would take more than the given number of bytes,
// counting its name and its object's MemoryUsage. A limit of 0 or less means none, which
// is the default. It may be changed between keys.
//
// For such a key, Next returns a Skippable [*Error] that wraps [ErrTooLarge], and a
// Record with no Object. While it reads the key, it holds at most a small multiple of the
// limit in memory, plus a constant. This has two consequences when a single string
// exceeds the limit. If the string is the key's name, it may be dropped, which leaves Key
// empty. If it is in a list, the list may be refused even though ListCompressDepth would
// have made it fit.
func (r *Reader) SetLimit(bytes int64) { r.limit = min(max(bytes, 0), maxLimit) }

// IsAOFBase reports whether the file is marked as the base of an append-only file of
// Redis 7 or later. The commands that ran after such a base are in other files, so its
// keys may be out of date. The mark comes before the first key, so the result is valid
// once Next has been called.
func (r *Reader) IsAOFBase() bool { return r.aofBase }

// Next returns the next key, even if it has expired. After the last key it verifies the
// checksum and returns [io.EOF]. Only then are the earlier records known to be intact.
// Any other error is an [*Error]. If that is Skippable, Next may be called again.
func (r *Reader) Next() (Record, error) {
	if r.dialect.version == 0 && r.ended == nil {
		r.readHeader()
	}
	var record Record
	for r.ended == nil {
		r.refusal = nil
		switch r.readItem(&record); {
		case r.err != nil:
			r.ended = &Error{Offset: r.position(), Key: record.Key, Err: r.err}
		case r.refusal != nil:
			return r.skipped(record)
		case record.Object == nil:
		case !isEmptyCollection(record.Object):
			return record, nil
		default:
			record = Record{}
		}
	}
	return Record{}, r.ended
}

// skipped returns the results of Next for an item that was refused.
func (r *Reader) skipped(record Record) (Record, error) {
	problem := &Error{Offset: r.position(), Key: record.Key, Skippable: true, Err: r.refusal}
	if !errors.Is(problem, ErrTooLarge) {
		return Record{}, problem
	}
	record.Object = nil
	return record, problem
}

// readItem reads a key into record, or one of the things between keys. If the item is
// unsupported or too large, it skips it and sets r.refusal.
func (r *Reader) readItem(record *Record) {
	switch kind := r.byte(); kind {
	case opDeadlineMillis:
		record.Deadline = time.UnixMilli(max(int64(r.fixed(8)), 0))
	case opDeadlineSeconds:
		record.Deadline = time.Unix(int64(int32(r.fixed(4))), 0)
	case opIdle:
		record.Idle = time.Duration(min(r.length(), uint64(math.MaxInt64/time.Second))) * time.Second
	case opFrequency:
		record.Frequency = r.byte()
	case opSelect:
		r.database = int(min(r.length(), math.MaxInt32))
	case opResize:
		r.skipLengths(2)
	case opSlotInfo:
		r.skipLengths(3)
	case opAux:
		r.readAux()
	case opFunction:
		r.skipString()
		r.refusal = unsupported("a library of functions")
	case opOldFunction:
		r.fail(unsupported("a function in a draft format"))
	case opModuleAux:
		r.refusal = unsupported("the data of module " + r.skipModule())
	case opEnd:
		r.readChecksum()
	default:
		r.readDialectItem(kind, record)
	}
}

// readDialectItem is readItem for a key, or for an opcode that only one server has.
func (r *Reader) readDialectItem(first byte, record *Record) {
	switch {
	case first == opSlotImport && r.dialect.isValkey:
		r.skipSlotImport()
	case first == opTemplate && r.dialect.isRedisFrom(15):
		r.skipTemplate()
	default:
		r.readKey(first, record)
	}
}

func (r *Reader) readKey(first byte, record *Record) {
	kind, refusal := r.typeAfterMetadata(first)
	if kind >= lowestOpcode && !r.dialect.isComplete() {
		r.unknown("type or opcode", uint64(kind)) // what follows may not be a name
		return
	}
	record.Database, record.Key = r.database, r.string()
	r.refusal = cmp.Or(refusal, r.refusal)
	record.Object = r.object(kind)
	r.checkLimit(record)
}

// readAux reads an auxiliary field. Only those that mark an append-only file matter.
func (r *Reader) readAux() {
	const longestOfInterest = 32
	short := func() string {
		data, _ := r.bytesUpTo(longestOfInterest)
		return string(data)
	}
	switch name, isSet := short(), short() == "1"; {
	case name == "aof-base":
		r.aofBase = isSet
	case name == "aof-preamble" && isSet:
		r.refusal = unsupported("the commands that follow the snapshot in an append-only file")
	}
}

func (r *Reader) readChecksum() {
	if r.ended = io.EOF; r.dialect.version >= firstChecked {
		// A server with rdbchecksum off writes 0.
		if want, stored := r.sum(), r.fixed(8); stored != 0 && stored != want {
			r.fail(ErrChecksum)
		}
	}
}
