package dict

func (d *Dict[K, V]) at(l link) *entry[K, V] { return d.entries.At(uint32(l - 1)) }

// last returns the link of the last element of the entry array.
func (d *Dict[K, V]) last() link { return link(d.entries.Len()) }

func (d *Dict[K, V]) tables() [2]*table { return [2]*table{&d.old, &d.next} }

// after returns the table to search after t, or nil.
func (d *Dict[K, V]) after(t *table) *table {
	if t == &d.old && d.Rehashing() {
		return &d.next
	}
	return nil
}

// find returns the entry for key, or nil.
func (d *Dict[K, V]) find(hash uint32, key K) (link, *entry[K, V]) {
	if d.old.size == 0 {
		return none, nil
	}
	for t := &d.old; t != nil; t = d.after(t) {
		for l := t.candidates(hash); l != none; {
			e := d.at(l)
			if e.hash == hash && (e.key == key || d.options.Equal != nil && d.options.Equal(e.key, key)) {
				return l, e
			}
			l = e.next
		}
	}
	return none, nil
}

// insert adds a key that is absent, at the head of its chain.
func (d *Dict[K, V]) insert(hash uint32, key K, value V) {
	t := &d.next
	if !d.Rehashing() {
		if d.old.used >= d.old.size {
			d.grow()
		}
		if !d.Rehashing() {
			t = &d.old
		}
	}
	l := link(d.entries.Push(entry[K, V]{key: key, value: value, hash: hash}) + 1)
	d.at(l).next = t.push(hash, l)
	d.changes++
}

// remove deletes entry l. The last entry of the array takes its place, so that the array
// has no gaps and its pages can be freed from the end. During a loop no entry may move,
// so remove leaves a hole instead.
func (d *Dict[K, V]) remove(l link) {
	d.unchain(l)
	d.changes++
	d.mayShrink = true
	if d.paused() {
		*d.at(l) = entry[K, V]{hash: uint32(d.holes), next: hole}
		d.holes = l
		return
	}
	if l != d.last() {
		d.move(d.last(), l)
	}
	d.entries.Truncate(uint32(d.Len()))
	d.shrink()
}

func (d *Dict[K, V]) unchain(l link) {
	e := d.at(l)
	t, ref := d.referrer(l)
	*ref = e.next
	t.used--
	g, i := t.bucket(e.hash)
	g.filters[i] = d.filterOf(g.heads[i])
}

func (d *Dict[K, V]) filterOf(chain link) (filter uint16) {
	for ; chain != none; chain = d.at(chain).next {
		filter |= filterBit(d.at(chain).hash)
	}
	return filter
}

// move copies an entry to an unused element of the array, and updates the link that
// points to the entry.
func (d *Dict[K, V]) move(from, to link) {
	_, ref := d.referrer(from)
	*ref, *d.at(to) = to, *d.at(from)
}

// referrer returns the head or next field that links to l, and its table.
func (d *Dict[K, V]) referrer(l link) (*table, *link) {
	hash := d.at(l).hash
	for t := &d.old; t != nil; t = d.after(t) {
		g, i := t.bucket(hash)
		if g == nil {
			continue
		}
		for ref := &g.heads[i]; *ref != none; ref = &d.at(*ref).next {
			if *ref == l {
				return t, ref
			}
		}
	}
	panic("dict: entry is in no chain; is there a data race?")
}
