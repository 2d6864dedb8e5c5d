package rdb

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/redisds/redisds/object"
)

// A Reader reads the keys of a file, one at a time.
type Reader struct {
	decoder
	version, database int
	ended             error // what every further call returns
}

// NewReader returns a Reader whose objects have the given config, which may be nil.
// It may read from r past the end of the file.
func NewReader(r io.Reader, config *object.Config) *Reader {
	return &Reader{decoder: decoder{input: input{source: r}, config: config}}
}

// Offset returns how many bytes of the file have been used.
func (r *Reader) Offset() int64 { return r.position() }

// Next returns the next key, expired or not. After the last it checks the checksum
// and returns [io.EOF]; only then is everything known to be sound. Any other error
// is an [*Error]. If that is Skippable, Next may be called again.
func (r *Reader) Next() (Record, error) {
	if r.version == 0 && r.ended == nil {
		r.readHeader()
	}
	var record Record
	for r.ended == nil {
		unsupported := r.readItem(&record)
		switch {
		case r.err != nil:
			r.ended = &Error{Offset: r.position(), Key: record.Key, Err: r.err}
		case unsupported != "":
			return Record{}, &Error{r.position(), record.Key, true, fmt.Errorf("%w: %s", ErrUnsupported, unsupported)}
		case record.Object == nil:
		case record.Object.Len() > 0 || record.Object.Type() == object.TypeString:
			return record, nil
		default:
			record = Record{}
		}
	}
	return Record{}, r.ended
}

func (r *Reader) readHeader() {
	header := string(r.take(len(magic) + 4))
	if r.err != nil {
		return
	}
	switch version, err := strconv.ParseUint(header[len(magic):], 10, 16); {
	case header[:6] == "VALKEY":
		r.fail(fmt.Errorf("%w: Valkey's own format, %q", ErrUnsupported, header))
	case header[:len(magic)] != magic || err != nil || version == 0:
		r.corrupt("not an RDB file")
	case version > newestVersion:
		r.fail(fmt.Errorf("%w: version %d is newer than %d", ErrUnsupported, version, newestVersion))
	default:
		r.version = int(version)
	}
}

// readItem reads a key into record, or one of the things between keys. If that
// cannot be held, it passes over it and says what it was.
func (r *Reader) readItem(record *Record) (unsupported string) {
	switch kind := r.byte(); kind {
	case opDeadlineMillis:
		record.Deadline = time.UnixMilli(max(int64(r.fixed(8)), 0))
	case opDeadlineSeconds:
		record.Deadline = time.Unix(int64(int32(r.fixed(4))), 0)
	case opIdle:
		record.Idle = time.Duration(min(r.length(), math.MaxInt32)) * time.Second
	case opFrequency:
		record.Frequency = r.byte()
	case opSelect:
		r.database = int(min(r.length(), math.MaxInt32))
	case opResize:
		r.skipLengths(2)
	case opSlotInfo:
		r.skipLengths(3)
	case opAux:
		if name, value := r.string(), r.string(); name == "aof-preamble" && value == "1" {
			return "the commands that follow the snapshot in an append-only file"
		}
	case opFunction:
		r.bytes()
		return "a library of functions"
	case opOldFunction:
		r.fail(fmt.Errorf("%w: a function in a draft format", ErrUnsupported))
	case opModuleAux:
		return "the data of module " + r.skipModule()
	case opEnd:
		r.readChecksum()
	default:
		record.Database, record.Key = r.database, r.string()
		record.Object, unsupported = r.object(kind)
	}
	return unsupported
}

func (r *Reader) readChecksum() {
	if r.ended = io.EOF; r.version >= firstChecked {
		// A server with rdbchecksum off writes 0.
		if want, stored := r.sum(), r.fixed(8); stored != 0 && stored != want {
			r.fail(ErrChecksum)
		}
	}
}
