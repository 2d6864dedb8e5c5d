package ziplist

import "iter"

// A Layout is the bytes of one entry, cut into its three fields. The slices are part of
// the list: they are valid until it next changes, and must not be written to.
type Layout struct {
	Offset   int    // of the entry, from the start of the header
	PrevSize int    // the number that Prevlen holds: the size of the entry before
	Prevlen  []byte // one byte or five
	Encoding []byte // the type of the value, and the length of a string
	Data     []byte // empty for the integers 0 to 12, which Encoding holds
}

// Layouts yields the layout and the value of each entry, from front to back, in O(n). It is
// for studying the format, as ziplistRepr is. The loop must not change l.
func (l *List[T]) Layouts() iter.Seq2[Layout, Entry] {
	return func(yield func(Layout, Entry) bool) {
		b, at := l.bytes(), headerSize
		for range l.Len() {
			e, end := entryAt(b, at)
			encoding, data := at+widthAt(b, at), end-len(e.data)
			layout := Layout{
				Offset: at, PrevSize: prevlenAt(b, at),
				Prevlen: b[at:encoding:encoding], Encoding: b[encoding:data:data], Data: e.data,
			}
			if !yield(layout, e) {
				return
			}
			at = end
		}
	}
}
