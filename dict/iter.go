package dict

import "iter"

// All yields every entry, in an order that depends only on the inserts and deletes so
// far. Like Redis's safe iterator, it pauses the rehash. The loop body may read and
// change d:
//
//  1. An entry that is present for the whole loop is yielded exactly once.
//  2. An entry that is deleted before the loop reaches it is not yielded.
//  3. An entry that is added may or may not be yielded. The loop always ends.
//
// The memory of deleted entries is freed when the last running loop ends. If a loop
// inserts so many entries that the new table reaches load 5, the rehash continues despite
// the loop.
func (d *Dict[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) { d.walk(yield) }
}

// Keys yields every key, under the rules of All.
func (d *Dict[K, V]) Keys() iter.Seq[K] {
	return func(yield func(K) bool) { d.walk(func(k K, _ V) bool { return yield(k) }) }
}

// Values yields every value, under the rules of All.
func (d *Dict[K, V]) Values() iter.Seq[V] {
	return func(yield func(V) bool) { d.walk(func(_ K, v V) bool { return yield(v) }) }
}

func (d *Dict[K, V]) walk(yield func(K, V) bool) {
	d.pause()
	defer d.resume()
	for l, last := link(1), d.last(); l <= last; l++ {
		if e := d.live(l); e != nil && !yield(e.key, e.value) {
			return
		}
	}
}

// live returns entry l, or nil if the running loop has deleted or cleared it.
func (d *Dict[K, V]) live(l link) *entry[K, V] {
	if l > d.last() || d.at(l).next == hole {
		return nil
	}
	return d.at(l)
}

// paused reports whether a loop is running. While one is, no entry moves within the
// array, and a delete leaves a hole.
func (d *Dict[K, V]) paused() bool { return d.loops.Load() != 0 }

func (d *Dict[K, V]) pause() { d.loops.Add(1) }

// resume ends a pause. After the last one, it does the work that deletes deferred.
func (d *Dict[K, V]) resume() {
	if d.loops.Add(-1) != 0 || d.holes == none {
		return
	}
	deleted := int(d.last()) - d.Len()
	d.closeHoles()
	d.shrink()
	d.Rehash(deleted)
}

// closeHoles fills the holes with entries from the end of the array.
func (d *Dict[K, V]) closeHoles() {
	for donor := d.last(); d.holes != none; {
		l := d.holes
		d.holes = link(d.at(l).hash)
		if int(l) > d.Len() {
			continue
		}
		for d.at(donor).next == hole {
			donor--
		}
		d.move(donor, l)
		donor--
	}
	d.entries.Truncate(uint32(d.Len()))
	d.changes++
}
