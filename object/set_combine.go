package object

import "slices"

// Union returns a new set of the members of s or any of the others, in O(N) for
// N members in all, like SUNION.
func (s *Set) Union(others ...*Set) *Set {
	union := NewSet(s.config)
	for _, source := range append([]*Set{s}, others...) {
		for member := range source.All() {
			union.Insert(member)
		}
	}
	return union
}

// Intersection returns a new set of the members of s and all of the others, like SINTER.
// It iterates over only the smallest set.
func (s *Set) Intersection(others ...*Set) *Set {
	sets := append([]*Set{s}, others...)
	slices.SortFunc(sets, func(a, b *Set) int { return a.Len() - b.Len() })

	const batchLen = 64
	common, batch := NewSet(s.config), make([]string, 0, min(sets[0].Len(), batchLen))
	sift := func() {
		for _, member := range keepCommon(batch, sets[1:]) {
			common.insertNew(member)
		}
		batch = batch[:0]
	}
	for member := range sets[0].All() {
		if batch = append(batch, member); len(batch) == batchLen {
			sift()
		}
	}
	sift()
	return common
}

// keepCommon moves the members that all of sets have to the front, and returns those.
func keepCommon(members []string, sets []*Set) []string {
	for i := 0; i < len(sets) && len(members) > 0; i++ {
		kept := members[:0]
		for at := range sets[i].ContainsMany(members) {
			kept = append(kept, members[at])
		}
		members = kept
	}
	return members
}

// Difference returns a new set of the members of s that none of the others has,
// in O(N) for N members in all, like SDIFF.
func (s *Set) Difference(others ...*Set) *Set {
	// There are two algorithms: look up each member of s in the others, or copy s and delete
	// their members. The choice follows Redis's rule, because the encoding of the result
	// depends on it.
	lookups, members := int64(s.Len()), int64(s.Len())
	for _, other := range others {
		if other.Len() > 0 {
			lookups, members = lookups+int64(s.Len()), members+int64(other.Len())
		}
	}
	if lookups/2 <= members {
		return s.notInAny(slices.DeleteFunc(slices.Clone(others), func(t *Set) bool { return t.Len() == 0 }))
	}
	rest := s.Union()
	for _, other := range others {
		for member := range other.All() {
			rest.Delete(member)
		}
	}
	return rest
}

// notInAny looks up each member of s in the others, and returns those that none has.
func (s *Set) notInAny(others []*Set) *Set {
	rest := NewSet(s.config)
	for member := range s.All() {
		if !slices.ContainsFunc(others, func(t *Set) bool { return t.Contains(member) }) {
			rest.insertNew(member)
		}
	}
	return rest
}
