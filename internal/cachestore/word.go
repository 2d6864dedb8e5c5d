package cachestore

import (
	"reflect"
	"sync/atomic"
	"unsafe"
)

// A valueShape says whether a value is one machine word, such as an int or a pointer.
// Such a value can be overwritten in place while readers load it, so the write need not
// allocate. This needs package unsafe, because sync/atomic has no generic load or store.
type valueShape uint8

const (
	notAWord valueShape = iota
	numberWord
	pointerWord
)

func shapeOf[V any]() valueShape {
	switch t := reflect.TypeFor[V](); t.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func:
		return pointerWord
	case reflect.Int, reflect.Int32, reflect.Int64, reflect.Uint, reflect.Uint32, reflect.Uint64, reflect.Float64:
		if t.Size() == unsafe.Sizeof(uintptr(0)) {
			return numberWord
		}
	default:
	}
	return notAWord
}

// Value returns the value of e. A caller without the lock must check the deadline first.
func (s *Store[K, V]) Value(e *Entry[K, V]) (value V) {
	switch s.shape {
	case numberWord:
		*(*uintptr)(unsafe.Pointer(&value)) = atomic.LoadUintptr((*uintptr)(unsafe.Pointer(&e.value)))
	case pointerWord:
		*(*unsafe.Pointer)(unsafe.Pointer(&value)) = atomic.LoadPointer((*unsafe.Pointer)(unsafe.Pointer(&e.value)))
	case notAWord:
		value = e.value
	}
	return value
}

// storeWord overwrites the value of e, which must be a word.
func (s *Store[K, V]) storeWord(e *Entry[K, V], value V) {
	if s.shape == numberWord {
		atomic.StoreUintptr((*uintptr)(unsafe.Pointer(&e.value)), *(*uintptr)(unsafe.Pointer(&value)))
	} else {
		atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(&e.value)), *(*unsafe.Pointer)(unsafe.Pointer(&value)))
	}
}
