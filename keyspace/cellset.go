package keyspace

// A cellSet holds the keys of a transaction. Most transactions have one or two keys, so
// the first two are stored without allocating or hashing.
type cellSet struct {
	first    [2]cell
	firstLen int
	rest     map[string]*cell
}

// get returns nil if key is not held.
func (s *cellSet) get(key string) *cell {
	for i := range s.firstLen {
		if s.first[i].Key() == key {
			return &s.first[i]
		}
	}
	return s.rest[key]
}

// add returns a new cell, which the caller must point at key.
func (s *cellSet) add(key string) *cell {
	if s.firstLen < len(s.first) {
		s.firstLen++
		return &s.first[s.firstLen-1]
	}
	if s.rest == nil {
		s.rest = map[string]*cell{}
	}
	c := new(cell)
	s.rest[key] = c
	return c
}

// all yields each cell.
func (s *cellSet) all(yield func(*cell) bool) {
	for i := range s.firstLen {
		if !yield(&s.first[i]) {
			return
		}
	}
	for _, c := range s.rest {
		if !yield(c) {
			return
		}
	}
}
