// Package bytestring lets one function body serve strings and byte slices.
package bytestring

import "reflect"

// Type is any string or byte slice type.
type Type interface{ ~string | ~[]byte }

// Mutable reports whether T is a slice type.
func Mutable[T Type]() bool {
	return reflect.TypeFor[T]().Kind() == reflect.Slice
}

// From returns a T that shares no memory with b.
func From[T Type](b []byte) T {
	if Mutable[T]() {
		return T(append([]byte{}, b...))
	}
	return T(b)
}

// Detach returns v in a form that no later write can change: a string as it
// is, a slice as a copy.
func Detach[T Type](v T) T {
	if Mutable[T]() {
		return T(append([]byte{}, v...))
	}
	return v
}

// Compare orders b and s byte by byte without allocating, and returns -1, 0 or +1.
func Compare(b []byte, s string) int {
	switch {
	case string(b) == s:
		return 0
	case string(b) < s:
		return -1
	}
	return +1
}
