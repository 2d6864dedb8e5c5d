package keystore

import (
	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/object"
)

const (
	// maxSize is the most bytes of key and value that share an allocation. A callback
	// gets a copy of those bytes, so they must be cheap to copy.
	maxSize = footprint.MaxExact

	maxCollectionKey = 512 // leaves room in maxSize for the most that object.Pack writes
	maxEmbstr        = 44
	integerLen       = 8
)

// A Value is a key and its value in the form that is stored. Making one needs no lock.
type Value struct{ entry }

// allocate returns a value of size bytes, yet to be filled in.
func allocate(key string, k kind, size int) Value {
	b := make([]byte, allocated(len(key)+size))
	copy(b, key)
	return Value{entry{content: contentOfBytes(b), keyLen: uint16(len(key)), valueLen: uint16(size), bits: uint32(k) << kindShift}}
}

func boxed(key string, o object.Object) Value {
	b := &box{key: footprint.Clone(key)}
	b.hold(o)
	return Value{entry{content: contentOfBox(b), bits: uint32(boxedKind) << kindShift}}
}

var boxSize = footprint.Of[box]()

func (b *box) hold(o object.Object) {
	b.object, b.cost = o, int64(boxSize+footprint.Bytes(len(b.key))+o.MemoryUsage())
}

// Text returns the value that SET gives key, or [object.ErrTooLarge].
func Text(key, text string) (Value, error) {
	if len(key)+max(len(text), integerLen) > maxSize {
		s, err := object.NewString(text)
		if err != nil {
			return Value{}, err
		}
		return boxed(key, s), nil
	}
	if n, ok := number.ParseInt(text); ok {
		return integer(key, n), nil
	}
	v := allocate(key, textKind, len(text))
	copy(v.bytes(), text)
	return v, nil
}

func integer(key string, n int64) Value {
	v := allocate(key, integerKind, integerLen)
	v.setInteger(n)
	return v
}

// ValueOf returns a copy of o as bytes if it is small, and otherwise a box that holds it.
func ValueOf(key string, o object.Object) Value {
	if v, ok := pack(key, o); ok {
		return v
	}
	return boxed(key, o)
}

// pack returns o as bytes, if it is small.
func pack(key string, o object.Object) (v Value, ok bool) {
	if s, isString := o.(*object.String); isString {
		return packString(key, s)
	}
	k := kindOf(o)
	if k == boxedKind || len(key) > maxCollectionKey {
		return v, false
	}
	ok = object.Pack(o, func(size int) []byte {
		v = allocate(key, k, size)
		return v.bytes()
	})
	return v, ok
}

func packString(key string, s *object.String) (v Value, ok bool) {
	n, numeric := s.Int()
	encoding := s.Encoding()
	if encoding == object.EncodingInt && len(key)+integerLen <= maxSize {
		return integer(key, n), true
	}
	size, k := s.Len(), textKind
	switch {
	case len(key)+max(size, integerLen) > maxSize, encoding == object.EncodingEmbstr && numeric, IsEmpty(s):
		return v, false
	case encoding == object.EncodingRaw && size <= maxEmbstr:
		k = rawKind
	}
	v = allocate(key, k, size)
	s.AppendTo(v.bytes()[:0])
	return v, true
}

func kindOf(o object.Object) kind {
	switch o.(type) {
	case *object.String:
		return textKind
	case *object.List:
		return listKind
	case *object.Hash:
		return hashKind
	case *object.Set:
		return setKind
	case *object.ZSet:
		return zsetKind
	}
	return boxedKind
}

// IsEmpty reports whether o represents a missing key. A string that was set to "" and a
// stream that has been emptied do not.
func IsEmpty(o object.Object) bool {
	switch o := o.(type) {
	case *object.String:
		return *o == object.String{}
	case *object.Stream:
		return o.IsNew()
	}
	return o.Len() == 0
}
