package keystore

import "github.com/redisds/redisds/object"

// A lender keeps one object of each type, so that an entry's bytes can be turned into an
// object without allocating. An object that it lends is valid until it next lends that
// type. A nil lender allocates new objects.
type lender struct {
	objects [boxedKind]object.Object // by kind; textKind serves all strings
}

// open returns the object of e.
func (l *lender) open(e *entry, config *object.Config) object.Object {
	switch k := e.kind(); k {
	case boxedKind:
		o := e.content.box().object
		SetConfig(o, config)
		return o
	case integerKind:
		s := l.take(textKind, config).(*object.String)
		s.SetInt(e.integer())
		return s
	case textKind, rawKind:
		s := l.take(textKind, config).(*object.String)
		if _ = s.Set(e.text()); k == rawKind { // a small string cannot be too large
			_, _ = s.Append("")
		}
		return s
	default:
		o := l.take(k, config)
		object.Unpack(o, e.bytes())
		return o
	}
}

// empty returns an object that stands for a missing key.
func (l *lender) empty(k kind, config *object.Config) object.Object {
	if k == boxedKind { // the one type that is never packed
		return object.NewStream(config)
	}
	o := l.take(k, config)
	if s, ok := o.(*object.String); ok {
		*s = object.String{}
	} else {
		object.Unpack(o, nil)
	}
	return o
}

func (l *lender) take(k kind, config *object.Config) object.Object {
	var o object.Object
	if l != nil {
		o = l.objects[k]
	}
	if o == nil {
		if o = newObject(k); l != nil {
			l.objects[k] = o
		}
	}
	SetConfig(o, config)
	return o
}

// giveUp makes sure that o is not lent again.
func (l *lender) giveUp(o object.Object) {
	if k := kindOf(o); k != boxedKind && l.objects[k] == o {
		l.objects[k] = nil
	}
}

func newObject(k kind) object.Object {
	switch k {
	case listKind:
		return new(object.List)
	case hashKind:
		return new(object.Hash)
	case setKind:
		return new(object.Set)
	case zsetKind:
		return new(object.ZSet)
	default:
		return new(object.String)
	}
}

// SetConfig gives o other limits, if its type has any.
func SetConfig(o object.Object, config *object.Config) {
	switch o := o.(type) {
	case *object.List:
		o.SetConfig(config)
	case *object.Hash:
		o.SetConfig(config)
	case *object.Set:
		o.SetConfig(config)
	case *object.ZSet:
		o.SetConfig(config)
	case *object.Stream:
		o.SetConfig(config)
	}
}
