package dict

import "iter"

// All yields every entry, in an order that depends only on the inserts and
// deletes so far. Like Redis's safe iterator, it pauses the rehash, and the
// loop may use d freely:
//
//  1. An entry that is present throughout is yielded exactly once.
//  2. An entry that is deleted before its turn is not yielded.
//  3. An entry that is added need not be yielded, and the loop always ends.
//
// The memory of deleted entries is given back when the last loop ends. If the loop
// inserts so much that the new table reaches load 5, the rehash goes on after all.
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

// While a dict is paused no entry moves within the array: a delete leaves a hole.
func (d *Dict[K, V]) paused() bool { return d.loops.Load() != 0 }

func (d *Dict[K, V]) pause() { d.loops.Add(1) }

// resume ends a pause, and does the work that its deletes put off.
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
