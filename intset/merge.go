package intset

// Union returns the members of s or t as a new set, in O(n + m).
func (s *Set[T]) Union(t *Set[T]) *Set[T] { return s.merge(t, onlyLeft|both|onlyRight) }

// Intersection returns the members of both s and t as a new set, in O(n + m).
func (s *Set[T]) Intersection(t *Set[T]) *Set[T] { return s.merge(t, both) }

// Difference returns a new set of the members that are in s but not in t, in O(n + m).
func (s *Set[T]) Difference(t *Set[T]) *Set[T] { return s.merge(t, onlyLeft) }

// A region is a part of the Venn diagram of two sets.
type region uint8

const (
	onlyLeft region = 1 << iota
	onlyRight
	both
)

// merge walks the two sets side by side and keeps the members in the given
// regions, at the narrowest width that holds them.
func (s *Set[T]) merge(t *Set[T], keep region) *Set[T] {
	left, right := s.members(), t.members()
	var kept []T
	for i, j := 0, 0; i < left.len() || j < right.len(); {
		var v int64
		var where region
		switch {
		case j == right.len() || i < left.len() && left.at(i) < right.at(j):
			v, where, i = left.at(i), onlyLeft, i+1
		case i == left.len() || right.at(j) < left.at(i):
			v, where, j = right.at(j), onlyRight, j+1
		default:
			v, where, i, j = left.at(i), both, i+1, j+1
		}
		if keep&where != 0 {
			kept = append(kept, T(v))
		}
	}
	return fromSorted(kept)
}
