package rdb

import (
	"errors"
	"fmt"
	"hash/crc64"
	"time"

	"github.com/redisds/redisds/object"
)

// The type bytes that Redis and Valkey share.
const (
	typeString = iota
	typeList
	typeSet
	typeZSetText
	typeHash
	typeZSet
	typeOldModule
	typeModule
	_
	typeHashZipmap
	typeListZiplist
	typeSetIntset
	typeZSetZiplist
	typeHashZiplist
	typeListQuicklist
	typeStream
	typeHashListpack
	typeZSetListpack
	typeListQuicklist2
	typeStream2
	typeSetListpack
	typeStream3
)

// The opcodes that they share. An opcode stands in place of a type.
const (
	opSlotInfo = 0xf4 + iota
	opFunction
	opOldFunction
	opModuleAux
	opIdle
	opFrequency
	opAux
	opResize
	opDeadlineMillis
	opDeadlineSeconds
	opSelect
	opEnd
)

// The first byte of a length, or of a string in another form.
const (
	length14    = 0x40
	length32    = 0x80
	length64    = 0x81
	stringInt8  = 0xc0
	stringInt16 = 0xc1
	stringInt32 = 0xc2
	stringLZF   = 0xc3
)

// A Record is one key, with its value and metadata.
type Record struct {
	Database  int // the database number; a Writer always writes 0
	Key       string
	Object    object.Object
	Deadline  time.Time     // zero if it does not expire
	Idle      time.Duration // zero if it was not recorded
	Frequency uint8         // the LFU count; zero if it was not recorded
}

// isEmptyCollection reports whether o is one of the values that no key can have.
func isEmptyCollection(o object.Object) bool {
	if s, isStream := o.(*object.Stream); isStream {
		return s.IsNew()
	}
	return o.Len() == 0 && o.Type() != object.TypeString
}

var (
	// ErrCorrupt means that the input is damaged or cut short.
	ErrCorrupt = errors.New("corrupt data")
	// ErrUnsupported means that the input holds something that this package cannot
	// represent.
	ErrUnsupported = errors.New("unsupported")
	// ErrTooLarge means that a key would exceed the limit given to [Reader.SetLimit].
	ErrTooLarge = errors.New("larger than the limit")
	// ErrChecksum means that the checksum does not match. It wraps ErrCorrupt.
	ErrChecksum = fmt.Errorf("%w: wrong checksum", ErrCorrupt)
)

func unsupported(what string) error { return fmt.Errorf("%w: %s", ErrUnsupported, what) }

// An Error says where reading went wrong.
type Error struct {
	Offset    int64  // the number of bytes read before the error
	Key       string // the key being read, if any
	Skippable bool   // only this item is lost, and reading can go on
	Err       error  // wraps ErrCorrupt, ErrUnsupported or ErrTooLarge, or is the input's own error
}

func (e *Error) Error() string {
	if e.Key == "" {
		return fmt.Sprintf("rdb: offset %d: %v", e.Offset, e.Err)
	}
	return fmt.Sprintf("rdb: offset %d, key %.200q: %v", e.Offset, e.Key, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// jones is the table of Redis's CRC-64. It is never written to.
var jones = crc64.MakeTable(0x95ac9329ac4bc9b5)

// checksum continues a CRC. Go's inverts its register before and after, and Redis's does not.
func checksum(crc uint64, data []byte) uint64 { return ^crc64.Update(^crc, jones, data) }
