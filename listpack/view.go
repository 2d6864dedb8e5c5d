package listpack

import "iter"

// A Layout is the bytes of one entry, cut into its three fields. The slices are part of
// the list: they are valid until it next changes, and must not be written to.
type Layout struct {
	Offset   int    // of the entry, from the start of the header
	Encoding []byte // the type of the value, and the length of a string
	Data     []byte // empty for an integer of 7 or 13 bits, which Encoding holds
	Backlen  []byte // holds the size of Encoding and Data together
}

// Layouts yields the layout and the value of each entry, from front to back, in O(n). It is
// for studying the format, as lpRepr is. The loop must not change l.
func (l *List[T]) Layouts() iter.Seq2[Layout, Entry] {
	return func(yield func(Layout, Entry) bool) {
		b, at := l.bytes(), headerSize
		for range l.count {
			e, next := entryAt(b, at), after(b, at)
			head, length, _ := measure(b[at:])
			data, backlen := at+head, at+head+length
			if b[at] >= int16Tag {
				data = at + 1 // measure counts these integers as part of the encoding
			}
			if !yield(Layout{at, b[at:data:data], b[data:backlen:backlen], b[backlen:next:next]}, e) {
				return
			}
			at = next
		}
	}
}
