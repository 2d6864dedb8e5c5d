package ziplist

import (
	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/number"
)

// A queue of short strings spends all its time in these methods. So each has a fast path,
// for when no prevlen is wide and the buffer has room. The general case is splice, which
// produces the same bytes.

// isShortText reports whether v is stored as a string with a one-byte encoding.
func isShortText[T bytestring.Type](v T) bool {
	return len(v) <= maxStr6 && (len(v) == 0 || v[0] > '9' || !isInteger(v))
}

func isInteger[T bytestring.Type](v T) bool {
	_, ok := number.ParseInt(v)
	return ok
}

// PushFront adds v at the front in amortized O(1), like ziplistPush. It fails
// only with [ErrTooLarge].
func (l *List[T]) PushFront(v T) error {
	size := 2 + len(v)
	switch b := l.bytes(); {
	case l.count == 0 && len(v) < cap(l.buf)-emptySize-maxOverhead:
		// More pushes at this end are likely, so it gets all the spare room.
		l.moveTo(l.buf, cap(l.buf)-emptySize-narrowWidth-encode(v).size)
	case l.count > 0 && size <= min(l.roomInFront(), MaxSize-len(b)) && b[headerSize] == 0 && isShortText(v):
		tail := tailOf(b) + size
		b[headerSize] = byte(size)
		l.front, l.count = l.front-int32(size), l.count+1
		b = l.bytes()
		b[headerSize], b[headerSize+1] = 0, byte(len(v))
		copy(b[headerSize+2:], v)
		l.putHeader(tail)
		return nil
	}
	return l.insertAt(headerSize, v)
}

// PushBack adds v at the back in amortized O(1), like ziplistPush. It fails
// only with [ErrTooLarge].
func (l *List[T]) PushBack(v T) error {
	size := 2 + len(v)
	switch b := l.bytes(); {
	case l.count == 0 && l.front > 0:
		l.moveTo(l.buf, 0)
	case l.count > 0 && size <= min(l.roomBehind(), MaxSize-len(b)) && len(b)-1-tailOf(b) < widePrevlen && isShortText(v):
		at := len(b) - 1
		l.buf, l.count = l.buf[:len(l.buf)+size], l.count+1
		b = b[:len(b)+size]
		b[at], b[at+1], b[at+size] = byte(at-tailOf(b)), byte(len(v)), endMarker
		copy(b[at+2:], v)
		l.putHeader(at)
		return nil
	}
	return l.insertAt(l.end(), v)
}

// PopFront removes and returns the first value in O(1). It returns false if l is empty.
func (l *List[T]) PopFront() (v T, ok bool) {
	if l.count == 0 {
		return v, false
	}
	b := l.bytes()
	e, end := entryAt(b, headerSize)
	v = value[T](e)
	if b[end] >= widePrevlen { // a wide prevlen, or the end marker
		_ = l.splice(headerSize, end, 1, nil) // at the front, nothing can widen
		return v, true
	}
	size := end - headerSize
	tail := tailOf(b) - size
	b[end] = 0
	l.front, l.count = l.front+int32(size), l.count-1
	l.putHeader(tail)
	return v, true
}

// PopBack removes and returns the last value in O(1). It returns false if l is empty.
func (l *List[T]) PopBack() (v T, ok bool) {
	if l.count == 0 {
		return v, false
	}
	b := l.bytes()
	at := tailOf(b)
	e, end := entryAt(b, at)
	v = value[T](e)
	tail := at - prevlenAt(b, at)
	b[at] = endMarker
	l.buf, l.count = l.buf[:len(l.buf)-(end-at)], l.count-1
	l.putHeader(tail)
	return v, true
}
