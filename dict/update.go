package dict

// An Action tells [Dict.Update] what to do with the key after the callback returns.
type Action uint8

// The actions. Only Store uses the value that the callback returns.
const (
	Leave  Action = iota // keeps the key as it is, whether present or absent
	Store                // stores the returned value under the key
	Remove               // deletes the key if it is present
)

// Update reads and writes key with one lookup, like dictAddRaw. It calls change with the
// current value and whether key is present, and then applies the [Action] that change
// returns. The callback may read and change d.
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
