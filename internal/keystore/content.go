package keystore

import "unsafe"

// A content points either to a key's bytes or to its box; the entry's kind says which.
// Separate slice and pointer fields would make every entry 24 bytes larger, and a Get
// would have to copy its result. This is the only unsafe code in the package.
type content struct{ pointer unsafe.Pointer }

func contentOfBytes(b []byte) content { return content{unsafe.Pointer(unsafe.SliceData(b))} }

func contentOfBox(b *box) content { return content{unsafe.Pointer(b)} }

func (c content) box() *box { return (*box)(c.pointer) }

// bytes returns the first n bytes. Bytes that text has returned must not be modified.
func (c content) bytes(n int) []byte { return unsafe.Slice((*byte)(c.pointer), n) }

// text returns the first n bytes without copying them.
func (c content) text(n int) string { return unsafe.String((*byte)(c.pointer), n) }
