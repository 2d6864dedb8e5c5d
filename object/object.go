package object

import (
	"errors"
	"io"

	"github.com/redisds/redisds/zset"
)

// An Object is a *String, *List, *Hash, *Set, *ZSet or *Stream.
type Object interface {
	// Type returns the name that Redis's TYPE command gives.
	Type() Type
	// Encoding returns the name that OBJECT ENCODING gives in Redis 6.2.
	Encoding() Encoding
	// Len returns the number of bytes in a string, or of elements in a collection, in O(1).
	Len() int
	// MemoryUsage estimates the bytes of heap that the object occupies, in O(1).
	MemoryUsage() int
	// CloneObject is Clone for a caller who does not know the type.
	CloneObject() Object
	// Dump writes a text diagram of the internal structure to w. The format may change.
	Dump(w io.Writer) error
	// Validate checks the invariants in O(n). It fails only after misuse, such
	// as a data race.
	Validate() error

	sealed()
}

// A Type is the name of a kind of value.
type Type string

// The types.
const (
	TypeString Type = "string"
	TypeList   Type = "list"
	TypeHash   Type = "hash"
	TypeSet    Type = "set"
	TypeZSet   Type = "zset"
	TypeStream Type = "stream"
)

// An Encoding is the name of the structure that holds a value.
type Encoding string

// The encodings.
const (
	EncodingInt        Encoding = "int"
	EncodingEmbstr     Encoding = "embstr"
	EncodingRaw        Encoding = "raw"
	EncodingZiplist    Encoding = "ziplist"
	EncodingLinkedList Encoding = "linkedlist"
	EncodingQuicklist  Encoding = "quicklist"
	EncodingIntset     Encoding = "intset"
	EncodingHashtable  Encoding = "hashtable"
	EncodingSkiplist   Encoding = "skiplist"
	EncodingStream     Encoding = "stream"
)

// A method that returns one of these errors leaves the object unchanged, except as
// [OverflowFail] describes.
var (
	// ErrNotInteger means that a value to increment is not a canonical int64.
	ErrNotInteger = errors.New("object: value is not an integer")
	// ErrNotFloat means that a value to increment is not a number.
	ErrNotFloat = errors.New("object: value is not a float")
	// ErrNotFinite means that an increment would give NaN or an infinity.
	ErrNotFinite = errors.New("object: result is not finite")
	// ErrOutOfRange means that an index or an offset is outside the valid range.
	ErrOutOfRange = errors.New("object: index out of range")
	// ErrTooLarge means that a string, or the working memory for an operation on strings,
	// would exceed [MaxStringLen].
	ErrTooLarge = errors.New("object: larger than 512 MiB")
	// ErrCorrupt means that bytes to unmarshal are malformed, or hold an element twice.
	ErrCorrupt = errors.New("object: corrupt data")
	// ErrOverflow means that an increment would not fit an int64.
	ErrOverflow = zset.ErrOverflow
	// ErrNaN means that a score is not a number.
	ErrNaN = zset.ErrNaN
	// ErrOptions means that a Config, conditions or options are out of range.
	ErrOptions = zset.ErrOptions
)

func (*String) sealed() {}
func (*List) sealed()   {}
func (*Hash) sealed()   {}
func (*Set) sealed()    {}
func (*ZSet) sealed()   {}

// Type returns [TypeString].
func (*String) Type() Type { return TypeString }

// Type returns [TypeList].
func (*List) Type() Type { return TypeList }

// Type returns [TypeHash].
func (*Hash) Type() Type { return TypeHash }

// Type returns [TypeSet].
func (*Set) Type() Type { return TypeSet }

// Type returns [TypeZSet].
func (*ZSet) Type() Type { return TypeZSet }

// CloneObject implements [Object].
func (s *String) CloneObject() Object { return s.Clone() }

// CloneObject implements [Object].
func (l *List) CloneObject() Object { return l.Clone() }

// CloneObject implements [Object].
func (h *Hash) CloneObject() Object { return h.Clone() }

// CloneObject implements [Object].
func (s *Set) CloneObject() Object { return s.Clone() }

// CloneObject implements [Object].
func (z *ZSet) CloneObject() Object { return z.Clone() }
