package dict

// An Action is what the callback of [Dict.Update] wants done with its key.
type Action uint8

// The actions. Only Store looks at the value that comes with it.
const (
	Leave  Action = iota // as it is, present or not
	Store                // the value under it
	Remove               // it, if it is present
)

// Update reads and writes key with one lookup, like dictAddRaw. It passes the
// present value, if any, to change, and takes the action that comes back. The
// callback may use d.
func (d *Dict[K, V]) Update(key K, change func(old V, found bool) (V, Action)) {
	hash := d.prepare(key)
	l, e := d.find(hash, key)
	var old V
	if e != nil {
		old = e.value
	}
	changes := d.changes
	value, action := change(old, e != nil)
	if d.changes != changes {
		l, e = d.find(hash, key)
	}
	switch {
	case action == Store && e != nil:
		e.value = value
	case action == Store:
		d.insert(hash, key, value)
	case action == Remove && e != nil:
		d.remove(l)
	}
}
