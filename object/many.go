package object

import "iter"

// GetMany looks up several fields, like HMGET. For each one that is present, in order, it
// yields the index in fields and the value. It overlaps the memory accesses of the
// lookups, which helps on a large hash: see [dict.Dict.PeekMany].
func (h *Hash) GetMany(fields []string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		if h.large != nil {
			h.large.PeekMany(fields)(yield)
		} else {
			oneByOne(fields, h.Get, yield)
		}
	}
}

// ContainsMany looks up several members, like SMISMEMBER. For each one that is present,
// in order, it yields the index in members. It overlaps the lookups as [Hash.GetMany]
// does.
func (s *Set) ContainsMany(members []string) iter.Seq[int] {
	return func(yield func(int) bool) {
		indexOnly := func(i int, _ struct{}) bool { return yield(i) }
		if s.large != nil {
			s.large.PeekMany(members)(indexOnly)
		} else {
			oneByOne(members, func(member string) (struct{}, bool) { return struct{}{}, s.Contains(member) }, indexOnly)
		}
	}
}

// Scores looks up several members, like ZMSCORE. For each one that is present, in order,
// it yields the index in members and the score. It overlaps the lookups as [Hash.GetMany]
// does.
func (z *ZSet) Scores(members []string) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if z.large != nil {
			z.large.Scores(members)(yield)
		} else {
			oneByOne(members, z.Score, yield)
		}
	}
}

func oneByOne[V any](keys []string, get func(string) (V, bool), yield func(int, V) bool) {
	for i, key := range keys {
		if v, found := get(key); found && !yield(i, v) {
			return
		}
	}
}
