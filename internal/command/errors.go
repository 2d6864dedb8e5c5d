package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// A redisError is an error with Redis's message.
type redisError struct {
	text  string
	cause error // the typed API's error, if any
}

func (e *redisError) Error() string { return e.text }

func (e *redisError) Unwrap() error { return e.cause }

func errorf(format string, args ...any) error { return codedErrorf("ERR", format, args...) }

// codedErrorf makes an error whose first word is code.
func codedErrorf(code, format string, args ...any) error {
	text := code + " " + fmt.Sprintf(format, args...)
	return &redisError{text: strings.ReplaceAll(strings.ReplaceAll(text, "\r", " "), "\n", " ")} // one line, as in Redis
}

// ErrInTransaction is the error for a command that cannot be part of a MULTI.
var ErrInTransaction = errorf("Command not allowed inside a transaction")

var (
	errSyntax      = errorf("syntax error")
	errNotPositive = errorf("value is out of range, must be positive")
	errOutOfRange  = errorf("value is out of range")
)

var wordings = []redisError{
	{"WRONGTYPE Operation against a key holding the wrong kind of value", keyspace.ErrWrongType},
	{"OOM command not allowed when used memory > 'maxmemory'.", keyspace.ErrOutOfMemory},
	{"ERR no such key", keyspace.ErrNoKey},
	{"ERR value is not an integer or out of range", object.ErrNotInteger},
	{"ERR value is not a valid float", object.ErrNotFloat},
	{"ERR increment or decrement would overflow", object.ErrOverflow},
	{"ERR increment would produce NaN or Infinity", object.ErrNotFinite},
	{"ERR resulting score is not a number (NaN)", object.ErrNaN},
	{"ERR index out of range", object.ErrOutOfRange},
	{"ERR string exceeds maximum allowed size (proto-max-bulk-len)", object.ErrTooLarge},
	{"WRONGTYPE Key is not a valid HyperLogLog string value.", hyperloglog.ErrNotSketch},
	{"INVALIDOBJ Corrupted HLL object detected", hyperloglog.ErrCorrupt},
	{"ERR The stream has exhausted the last possible ID, unable to add more items", stream.ErrExhausted},
	{"ERR Elements are too large to be stored", stream.ErrTooLarge},
	{"BUSYGROUP Consumer Group name already exists", stream.ErrGroupExists},
}

// translate gives an error of the typed API the message that Redis uses.
func translate(err error) error {
	if _, worded := errors.AsType[*redisError](err); worded {
		return err
	}
	for _, wording := range wordings {
		if errors.Is(err, wording.cause) {
			return &wording
		}
	}
	return &redisError{"ERR " + err.Error(), err}
}

// reword gives err the message text if it matches cause. It is for a command that has its
// own message for that error.
func reword(err, cause error, text string) error {
	if errors.Is(err, cause) {
		return &redisError{"ERR " + text, err}
	}
	return err
}
