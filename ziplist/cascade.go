package ziplist

const widening = wideWidth - narrowWidth

// cascadeLen returns how many entries from offset at on must widen their
// prevlen, given that the entry before them has become prev bytes long.
//
// A wide prevlen stays wide even when one byte would do: narrowing it could
// start a second cascade that the next insert would undo.
func cascadeLen(b []byte, at, prev int) (n int) {
	for b[at] != endMarker && widthAt(b, at) < widthFor(prev) {
		next := after(b, at)
		at, prev, n = next, next-at+widening, n+1
	}
	return n
}

// cascade finishes an edit by updating the prevlens after it, and the header. The entry
// that ends at offset at is now prev bytes long, and the next n entries must widen their
// prevlens. lastSize is the size of the list's last entry, for the case that the cascade
// does not reach it.
//
// Room for all n is opened at once, and each entry slides into place with one
// copy. Opening room for each in turn would take O(n²).
func (z *buffer) cascade(at, prev, n, lastSize int) {
	if n > 0 {
		z.resize(at, at, n*widening)
	}
	b := z.bytes()
	for from := at + n*widening; from > at; {
		next := after(b, from)
		putPrevlen(b, at, wideWidth, prev)
		prev = wideWidth + copy(b[at+wideWidth:], b[from+narrowWidth:next])
		at, from = at+prev, next
	}
	if b[at] == endMarker {
		lastSize = prev
	} else {
		putPrevlen(b, at, widthAt(b, at), prev)
	}
	z.putHeader(z.end() - lastSize)
}
