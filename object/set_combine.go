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

// Intersection returns a new set of the members of s and all of the others, like
// SINTER. It walks only the smallest set.
func (s *Set) Intersection(others ...*Set) *Set {
	sets := append([]*Set{s}, others...)
	slices.SortFunc(sets, func(a, b *Set) int { return a.Len() - b.Len() })
	return s.subsetOf(sets[0], sets[1:], true)
}

// Difference returns a new set of the members of s that none of the others has,
// in O(N) for N members in all, like SDIFF.
func (s *Set) Difference(others ...*Set) *Set {
	// Either ask the others about each member, or copy s and delete theirs.
	// Redis's rule chooses, as the encoding of the result depends on it.
	lookups, members := int64(s.Len()), int64(s.Len())
	for _, other := range others {
		if other.Len() > 0 {
			lookups, members = lookups+int64(s.Len()), members+int64(other.Len())
		}
	}
	if lookups/2 <= members {
		return s.subsetOf(s, slices.DeleteFunc(slices.Clone(others), func(t *Set) bool { return t.Len() == 0 }), false)
	}
	rest := s.Union()
	for _, other := range others {
		for member := range other.All() {
			rest.Delete(member)
		}
	}
	return rest
}

// subsetOf returns a set like s of the members of source that are in all of the
// filters, or in none of them if inside is false.
func (s *Set) subsetOf(source *Set, filters []*Set, inside bool) *Set {
	subset := NewSet(s.config)
	for member := range source.All() {
		if !slices.ContainsFunc(filters, func(t *Set) bool { return t.Contains(member) != inside }) {
			subset.insertNew(member)
		}
	}
	return subset
}
