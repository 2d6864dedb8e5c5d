package object

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/redisds/redisds/internal/murmur"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/ziplist"
)

// If the bytes are what the object would have produced itself, it keeps them as they are.
// Otherwise it adds the elements one at a time, which either promotes it or finds the
// error.

func corrupt(cause error) error { return fmt.Errorf("%w: %w", ErrCorrupt, cause) }

func errRepeated(element string) error { return corrupt(fmt.Errorf("%.40q occurs twice", element)) }

// UnmarshalZiplist is the inverse of [Hash.Ziplist]. It replaces the contents of h, in
// O(n), and promotes h if they exceed its limits. It fails with [ErrCorrupt].
func (h *Hash) UnmarshalZiplist(data []byte) error {
	var p pairs
	if err := p.unmarshal(data); err != nil {
		return err
	}
	fresh, limits := Hash{config: h.config}, h.config.hashLimits()
	if p.surelyFit(limits, limits.value) {
		fresh.small = p
	} else {
		fresh.Grow(p.len())
		for field, value := range p.from(0) {
			if !fresh.Set(field.String(), value.String()) {
				return errRepeated(field.String())
			}
		}
	}
	*h = fresh
	return nil
}

// UnmarshalZiplist is like [Hash.UnmarshalZiplist], for members and their scores. It
// sorts them if they are out of order.
func (z *ZSet) UnmarshalZiplist(data []byte) error {
	var p scoredPairs
	if err := p.unmarshal(data); err != nil {
		return err
	}
	fresh := ZSet{config: z.config}
	if p.surelyFit(z.config.zsetLimits(), number.MaxScoreLen) && p.sorted() {
		fresh.small = p
	} else {
		fresh.Grow(p.len())
		for member, text := range p.from(0) {
			s, valid := number.ParseScore(text.String())
			if !valid {
				return corrupt(fmt.Errorf("%.40q is not a score", text))
			}
			if added, _ := fresh.Add(member.String(), s); !added { // a valid score is not NaN
				return errRepeated(member.String())
			}
		}
	}
	*z = fresh
	return nil
}

// UnmarshalIntset is the inverse of [Set.Intset]. It replaces the contents of s, in O(n),
// and promotes s if they exceed its limit. It fails with [ErrCorrupt].
func (s *Set) UnmarshalIntset(data []byte) error {
	if err := s.small.UnmarshalBinary(data); err != nil {
		return corrupt(err)
	}
	if s.large, s.few = nil, nil; s.Len() > s.config.intsetLimit() {
		s.promote()
	}
	return nil
}

// PushZiplist adds the values of a ziplist, such as one from Ziplists, at the back,
// in O(len(data)). It fails with [ErrCorrupt].
func (l *List) PushZiplist(data []byte) error {
	var values ziplist.List[string]
	if err := values.UnmarshalBinary(data); err != nil {
		return corrupt(err)
	}
	l.seq = l.values()
	if n, ok := l.seq.(*oneNode); ok {
		l.seq = n.clone()
	}
	if q, ok := l.seq.(quickSequence); ok {
		q.PushZiplist(&values)
		return nil
	}
	for v := range values.Values() {
		l.PushBack(v)
	}
	return nil
}

func (p *pairs) unmarshal(data []byte) error {
	if err := p.list.UnmarshalBinary(data); err != nil {
		return corrupt(err)
	}
	if p.list.Len()%2 != 0 {
		return corrupt(fmt.Errorf("%.40q has no value", p.list.Nth(-1)))
	}
	return nil
}

// surelyFit reports whether p is within the limits and its keys are distinct. It compares
// their hashes, so a collision can make it report false wrongly, but a true is always
// right.
func (p *pairs) surelyFit(l limits, longestValue int) bool {
	if !l.allow(&p.list, p.len()) {
		return false
	}
	hashes := make([]uint64, 0, defaultEntries/8)
	var scratch [number.MaxIntLen]byte
	for key, value := range p.from(0) {
		text := textOf(key, &scratch)
		hashes = append(hashes, murmur.Sum64(text, 0))
		_, short := value.Int()
		if short = short && longestValue >= number.MaxIntLen; len(text) > l.value || !short && len(textOf(value, &scratch)) > longestValue {
			return false
		}
	}
	slices.Sort(hashes)
	return len(slices.Compact(hashes)) == p.len()
}

// textOf returns the value of e, which it writes into scratch if that is an integer.
func textOf(e ziplist.Entry, scratch *[number.MaxIntLen]byte) []byte {
	if text, ok := e.Bytes(); ok {
		return text
	}
	return e.AppendTo(scratch[:0])
}

// sorted reports whether every score is one that scoreOf can read, and p in order.
func (p *scoredPairs) sorted() bool {
	var last ziplist.Entry
	lastScore := math.NaN() // before which nothing sorts
	for member, e := range p.from(0) {
		n, _ := e.Int()
		s := float64(n)
		if text, ok := e.Bytes(); ok {
			var err error
			if s, err = strconv.ParseFloat(string(text), 64); err != nil || math.IsNaN(s) {
				return false
			}
		}
		if s < lastScore || s == lastScore && member.Compare(last.String()) < 0 {
			return false
		}
		last, lastScore = member, s
	}
	return true
}
