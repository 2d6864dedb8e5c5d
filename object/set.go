package object

import (
	"errors"
	"io"
	"iter"
	"math/rand/v2"
	"strconv"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/intset"
)

// A Set holds distinct strings. The zero value is empty, with the default [Config].
type Set struct {
	config *Config
	small  intset.Set[int64]
	large  *table[struct{}] // nil until promoted
	few    *fewMembers      // stands in for large after Unpack
}

// NewSet returns an empty set. The config may be nil.
func NewSet(config *Config) *Set { return &Set{config: config} }

// Encoding returns intset or hashtable.
func (s *Set) Encoding() Encoding {
	if s.large != nil || s.few != nil {
		return EncodingHashtable
	}
	return EncodingIntset
}

// Len returns the number of members in O(1), like SCARD.
func (s *Set) Len() int {
	switch {
	case s.large != nil:
		return s.large.Len()
	case s.few != nil:
		return s.few.Len()
	}
	return s.small.Len()
}

// Contains reports whether member is present, in O(log n) or O(1), like SISMEMBER.
func (s *Set) Contains(member string) bool {
	switch {
	case s.large != nil:
		return s.large.Contains(member)
	case s.few != nil:
		return s.few.contains(member)
	}
	n, ok := number.ParseInt(member)
	return ok && s.small.Contains(n)
}

// Insert adds member and reports whether it is new, in O(n) or O(1), like SADD.
func (s *Set) Insert(member string) (added bool) {
	if added = !s.Contains(member); added {
		s.insertNew(member)
	}
	return added
}

func (s *Set) insertNew(member string) {
	if s.few != nil {
		if s.few.add(member) {
			return
		}
		*s = *s.Clone()
	}
	if s.large == nil {
		if n, ok := number.ParseInt(member); ok && s.Len() < s.config.intsetLimit() {
			s.small.Insert(n)
			return
		}
		s.promote()
	}
	s.large.Set(s.large.text.keep(member), struct{}{})
}

// Grow prepares s for n more members, like [Hash.Grow].
func (s *Set) Grow(n int) {
	if s.few != nil {
		*s = *s.Clone()
	}
	if outgrows(s.Len(), n, s.config.intsetLimit()) && s.large == nil {
		s.promote()
	}
	if s.large != nil {
		s.large.Grow(n)
	}
}

func (s *Set) promote() {
	s.large = newTable[struct{}](s.config, s.Len())
	for n := range s.small.All() {
		s.insertNew(decimal(n))
	}
	s.small.Clear()
}

func decimal(n int64) string { return strconv.FormatInt(n, 10) }

// Delete removes member and reports whether it was present, in O(n) or O(1), like SREM.
func (s *Set) Delete(member string) bool {
	if s.few != nil {
		return s.few.delete(member)
	}
	if s.large == nil {
		n, ok := number.ParseInt(member)
		return ok && s.small.Delete(n)
	}
	_, found := s.large.Delete(member)
	if found {
		s.large.text.drop(member)
	}
	return found
}

// Move transfers member to dst and reports whether s had it, like SMOVE.
func (s *Set) Move(dst *Set, member string) bool {
	found := s.Contains(member)
	if found && dst != s {
		s.Delete(member)
		dst.Insert(member)
	}
	return found
}

// Clear makes s a new, empty set with the same Config.
func (s *Set) Clear() { *s = Set{config: s.config} }

// All yields every member, like SMEMBERS. The loop may change s; whether it
// then sees the changes depends on the encoding.
func (s *Set) All() iter.Seq[string] {
	return func(yield func(string) bool) {
		switch {
		case s.large != nil:
			s.large.Keys()(yield)
		case s.few != nil:
			s.yieldFew(s.few.members(), yield)
		default:
			s.small.Clone().All()(func(n int64) bool { return yield(decimal(n)) })
		}
	}
}

// Scan visits a few members and returns the next cursor, like SSCAN: see
// [dict.Dict.Scan]. In the intset encoding, one call visits every member.
func (s *Set) Scan(cursor uint64, visit func(member string)) uint64 {
	if s.large != nil {
		return s.large.Scan(cursor, func(member string, _ struct{}) { visit(member) })
	}
	for member := range s.All() {
		visit(member)
	}
	return 0
}

// Random returns a uniformly chosen member, if there is one, in O(1), like
// SRANDMEMBER. A nil r means the generator of math/rand/v2.
func (s *Set) Random(r *rand.Rand) (string, bool) {
	if s.large != nil {
		member, _, ok := s.large.Random(r)
		return member, ok
	}
	if s.few != nil && s.Len() > 0 {
		return s.few.Nth(pick.One(r, s.Len())), true
	}
	if n, ok := s.small.Random(r); ok {
		return decimal(n), true
	}
	return "", false
}

// Pop removes and returns a member chosen as by [Set.Random], like SPOP.
func (s *Set) Pop(r *rand.Rand) (string, bool) {
	member, ok := s.Random(r)
	return member, ok && s.Delete(member)
}

// Sample yields count different members, or all if there are fewer, in O(n) or O(count),
// like SRANDMEMBER with a count. The loop may change s, as with [Set.All].
func (s *Set) Sample(r *rand.Rand, count int) iter.Seq[string] {
	return func(yield func(string) bool) {
		if s.large != nil {
			s.large.Sample(r, count)(func(member string, _ struct{}) bool { return yield(member) })
			return
		}
		if s.few != nil {
			s.yieldFew(s.few.sample(r, count), yield)
			return
		}
		members := s.small.Clone()
		for _, i := range pick.Distinct(r, members.Len(), count) {
			if !yield(decimal(members.Nth(i))) {
				return
			}
		}
	}
}

// Clone returns a copy of s in the same encoding, in O(n), like COPY.
func (s *Set) Clone() *Set {
	switch {
	case s.large != nil:
		return &Set{config: s.config, large: s.large.clone()}
	case s.few != nil:
		return s.few.expand(s.config)
	}
	return &Set{config: s.config, small: *s.small.Clone()}
}

// Intset returns the bytes that Redis would hold, if the encoding is intset.
func (s *Set) Intset() ([]byte, bool) {
	if s.Encoding() != EncodingIntset {
		return nil, false
	}
	data, err := s.small.MarshalBinary()
	return data, err == nil
}

// MemoryUsage implements [Object].
func (s *Set) MemoryUsage() int {
	switch {
	case s.large != nil:
		return footprint.Of[Set]() + s.large.memoryUsage()
	case s.few != nil:
		return footprint.Of[Set]() + footprint.Of[fewMembers]() + s.few.Cap()
	}
	return footprint.Of[Set]() - footprint.Of[intset.Set[int64]]() + s.small.MemoryUsage()
}

// Dump implements [Object].
func (s *Set) Dump(w io.Writer) error {
	switch {
	case s.large != nil:
		return s.large.Dump(w)
	case s.few != nil:
		return s.Clone().Dump(w)
	}
	return s.small.Dump(w)
}

// Validate implements [Object].
func (s *Set) Validate() error {
	if s.few != nil {
		return s.few.validate()
	}
	if s.large == nil {
		return s.small.Validate()
	}
	var recount textUsage
	for member := range s.All() {
		recount.add(member)
	}
	return errors.Join(s.large.Validate(), s.large.text.check(recount))
}
