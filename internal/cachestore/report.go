package cachestore

// Removals are removed values that have not yet been passed to OnRemove.
type Removals[K comparable, V any] []removal[K, V]

type removal[K comparable, V any] struct {
	key    K
	value  V
	reason Reason
}

// Report calls OnRemove for each removal, and must be called with no lock held. If one
// call panics, the remaining calls are still made, and then the first panic continues.
func (s *Store[K, V]) Report(removed Removals[K, V]) {
	next := func() {
		r := removed[0]
		removed = removed[1:]
		s.onRemove(r.key, r.value, r.reason)
	}
	defer func() {
		for len(removed) > 0 {
			func() {
				defer func() { _ = recover() }()
				next()
			}()
		}
	}()
	for len(removed) > 0 {
		next()
	}
}
