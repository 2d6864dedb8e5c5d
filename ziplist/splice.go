package ziplist

// splice implements insert, delete and replace. It removes the entries between offsets
// start and end, and puts e in their place unless e is nil. removed is the number of
// those entries. splice computes the new size before it writes, so an error changes
// nothing.
func (l *List[T]) splice(start, end, removed int, e *body[T]) error {
	b := l.bytes()
	prev := l.sizeBefore(start)
	if prev < widePrevlen && len(b) > 0 && b[end] != widePrevlen && (e == nil || e.size < widePrevlen-narrowWidth) && l.spliceNarrow(start, end, removed, prev, e) {
		return nil
	}
	size, last := 0, prev // of the new entry, and of the entry that will end the gap
	if e != nil {
		size = widthFor(prev) + e.size
		last = size
	}

	// The follower is the first entry after the edit. Its prevlen is rewritten at the
	// narrowest width. The prevlens of later entries can only widen.
	var oldWidth, width, followerBody, widened int
	if end < l.end() {
		oldWidth, width = widthAt(b, end), widthFor(last)
		next := after(b, end)
		followerBody = next - end - oldWidth
		peakWidth := width
		switch {
		case removed == 0 && size < widening:
			width, peakWidth = oldWidth, oldWidth // Redis never lets an insert shorten the list
		case removed > 0:
			peakWidth = max(width, widthFor(prev)) // Redis replaces by deleting first, which may cascade
		}
		widened = cascadeLen(b, next, peakWidth+followerBody)
	}
	end += oldWidth
	if size+width+widened*widening-(end-start) > MaxSize-l.size() {
		return ErrTooLarge
	}

	lastSize := l.sizeBefore(l.end())
	l.resize(start, end, size+width)
	b = l.bytes()
	l.count -= int32(removed)
	if e != nil {
		putPrevlen(b, start, widthFor(prev), prev)
		e.put(b[start+widthFor(prev):])
		l.count++
	}
	if width > 0 {
		putPrevlen(b, start+size, width, last)
		last = width + followerBody
	}
	l.cascade(start+size+width+followerBody, last, widened, lastSize)
	return nil
}

// spliceNarrow is the fast path of splice, for when every prevlen at the edit is one byte
// before and after it, so that nothing can cascade. It moves the bytes after the edit. It
// changes nothing and returns false if the list is large, if the buffer has no room, or
// if the edit is at the front and splice can make it without moving any entry.
func (l *List[T]) spliceNarrow(start, end, removed, prev int, e *body[T]) bool {
	const mostMoved = 1024
	b, size, last := l.buf[l.front:], 0, prev
	if e != nil {
		size, last = narrowWidth+e.size, narrowWidth+e.size
	}
	growth := size - (end - start)
	if len(b) > mostMoved || len(b)+growth > cap(b) || start == headerSize && growth <= l.roomInFront() {
		return false
	}
	rest, tail := b[end:], tailOf(b)+growth
	l.buf, b, l.count = l.buf[:len(l.buf)+growth], b[:len(b)+growth], l.count-int32(removed)
	copy(b[start+size:], rest)
	if e != nil {
		b[start], l.count = byte(prev), l.count+1
		e.put(b[start+narrowWidth:])
	}
	if b[start+size] == endMarker {
		tail = start + size - last
	} else {
		b[start+size] = byte(last)
	}
	l.putHeader(tail)
	return true
}

// Merge appends the entries of other to l, like ziplistMerge, and does not change other.
// It takes time proportional to the size of other, and fails only with [ErrTooLarge].
func (l *List[T]) Merge(other *List[T]) error {
	if other.count == 0 {
		return nil
	}
	if other == l {
		other = l.Clone()
	}
	at, prev := l.end(), l.sizeBefore(l.end())
	entries := other.bytes()[headerSize:other.end()]
	widened := cascadeLen(other.bytes(), headerSize, prev)
	if len(entries)+widened*widening > MaxSize-l.size() {
		return ErrTooLarge
	}
	l.resize(at, at, len(entries))
	copy(l.bytes()[at:], entries)
	l.count += other.count
	l.cascade(at, prev, widened, other.sizeBefore(other.end()))
	return nil
}
