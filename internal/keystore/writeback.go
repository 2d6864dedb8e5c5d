package keystore

import "github.com/redisds/redisds/object"

// lender returns the shard's lender, or nil in a group, whose objects must stay valid
// until it unlocks.
func (slot *Slot) lender() *lender {
	if slot.shard.grouped {
		return nil
	}
	return &slot.shard.lender
}

// Object returns the value as an object with the given limits. To change it, call Preserve
// before this and WriteBack afterward.
func (slot *Slot) Object(config *object.Config) object.Object {
	return slot.lender().open(slot.entry(), config)
}

// Empty is like Object, for an absent key. It returns an empty object of the same type as
// like.
func (slot *Slot) Empty(like object.Object, config *object.Config) object.Object {
	return slot.lender().empty(kindOf(like), config)
}

// Preserve passes the key's current value to the snapshot in progress, if that still
// needs it. The key may be absent.
func (slot *Slot) Preserve() {
	if slot.shard.saving != nil && slot.Present() {
		slot.shard.preserve(slot.found, false)
	}
}

// WriteBack stores the current state of an object that Object or Empty returned. It keeps
// the deadline, and removes the key if o is empty. A string that has been edited stays a
// boxed object, so that the next edit copies nothing. But a box takes more memory, so a
// small string moves into one only if mayGrow is true.
func (slot *Slot) WriteBack(o object.Object, mayGrow bool) {
	if slot.shard.watched != nil {
		slot.writeBackWatched(o, mayGrow)
	} else {
		slot.writeBack(o, mayGrow)
	}
}

func (slot *Slot) writeBack(o object.Object, mayGrow bool) {
	const worthKeeping = 4 * maxSize
	e := slot.entry()
	if e != nil && e.kind().isCollection() && e.kind() == kindOf(o) && slot.repack(e, o) {
		return
	}
	if IsEmpty(o) {
		if slot.Remove(); o.MemoryUsage() > worthKeeping {
			slot.shard.lender.giveUp(o)
		}
		return
	}
	isBoxed, staysObject := e != nil && e.kind() == boxedKind, false
	if s, ok := o.(*object.String); ok {
		if e != nil && updateInPlace(e, s) {
			return
		}
		staysObject = (mayGrow || isBoxed) && s.Encoding() == object.EncodingRaw
	}
	before := e.totals()
	if !staysObject {
		if v, ok := pack(slot.key, o); ok {
			slot.store(v, before)
			return
		}
	}
	if slot.shard.lender.giveUp(o); isBoxed {
		e.content.box().hold(o)
		slot.shard.count(slot.key, e.totals().minus(before))
	} else {
		slot.store(boxed(slot.key, o), before)
	}
}

// repack overwrites the bytes of e with the collection o, and reports whether o was still
// small enough. It allocates only if the bytes need another size class.
func (slot *Slot) repack(e *entry, o object.Object) bool {
	return object.Pack(o, func(size int) []byte {
		if size != int(e.valueLen) && allocated(len(slot.key)+size) != allocated(e.size()) {
			slot.store(allocate(slot.key, e.kind(), size), e.totals())
		}
		e.valueLen = uint16(size)
		return e.bytes()
	})
}

// updateInPlace reports whether e now holds s. That is so if both are integers, in which
// case it stores the new number, or if s is unchanged.
func updateInPlace(e *entry, s *object.String) bool {
	if e.kind() == integerKind && s.Encoding() == object.EncodingInt {
		n, _ := s.Int()
		e.setInteger(n)
		return true
	}
	if e.kind() > rawKind || s.Len() != int(e.valueLen) {
		return false
	}
	wasRaw := e.kind() == rawKind || e.valueLen > maxEmbstr
	return wasRaw == (s.Encoding() == object.EncodingRaw) && string(s.AppendTo(make([]byte, 0, maxSize))) == e.text()
}
