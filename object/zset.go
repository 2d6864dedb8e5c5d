package object

import (
	"errors"
	"io"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/score"
	"github.com/redisds/redisds/ziplist"
	"github.com/redisds/redisds/zset"
)

// A ZSet is a sorted set of strings with float64 scores. Its methods behave like the
// methods of [zset.Set] that have the same names. The zero value is empty, with the
// default [Config].
type ZSet struct {
	config *Config
	small  scoredPairs
	large  *zset.Set[string, float64] // nil until promoted
	text   textUsage                  // of large
}

type element = score.Element[string, float64]

// NewZSet returns an empty sorted set. The config may be nil.
func NewZSet(config *Config) *ZSet { return &ZSet{config: config} }

// Encoding returns ziplist or skiplist.
func (z *ZSet) Encoding() Encoding {
	if z.large != nil {
		return EncodingSkiplist
	}
	return EncodingZiplist
}

// Len returns the number of members in O(1), like ZCARD.
func (z *ZSet) Len() int {
	if z.large != nil {
		return z.large.Len()
	}
	return z.small.len()
}

// Score returns the score of member, if it is present, in O(n) or O(1), like ZSCORE.
func (z *ZSet) Score(member string) (float64, bool) {
	if z.large != nil {
		return z.large.Score(member)
	}
	if c, found := z.small.find(member); found {
		return scoreOf(c.Entry()), true
	}
	return 0, false
}

// Contains reports whether member is present, in O(n) or O(1).
func (z *ZSet) Contains(member string) bool {
	_, found := z.Score(member)
	return found
}

// Rank returns the number of members that sort before member, and whether member
// is present, in O(n) or O(log n), like ZRANK. ZREVRANK is Len - 1 - Rank.
func (z *ZSet) Rank(member string) (int, bool) {
	if z.large != nil {
		return z.large.Rank(member)
	}
	if c, found := z.small.find(member); found {
		return c.Index() / 2, true
	}
	return 0, false
}

// Nth returns the member with the given rank in O(n) or O(log n); -1 is the
// highest. It panics if rank is out of range.
func (z *ZSet) Nth(rank int) (string, float64) {
	if z.large != nil {
		return z.large.Nth(rank)
	}
	return z.small.nth(rank)
}

// Add sets the score of member and reports whether it is new, in O(n) or
// O(log n), like ZADD. It fails with [ErrNaN].
func (z *ZSet) Add(member string, score float64) (added bool, err error) {
	outcome, err := z.AddIf(member, score, 0)
	return outcome == zset.Added, err
}

// AddIf is like [ZSet.Add], but changes z only if cond holds.
func (z *ZSet) AddIf(member string, s float64, cond zset.Condition) (zset.Outcome, error) {
	_, outcome, err := z.change(member, score.Change[float64]{Value: s, Condition: uint8(cond)})
	return outcome, err
}

// IncrBy adds delta to the score of member, and returns the sum, like ZINCRBY. A new
// member starts from 0. It fails with [ErrNaN].
func (z *ZSet) IncrBy(member string, delta float64) (float64, error) {
	sum, _, err := z.IncrByIf(member, delta, 0)
	return sum, err
}

// IncrByIf is like [ZSet.IncrBy], but changes z only if cond holds, like ZADD with INCR.
// It returns the score that the member has afterward, or 0 if it is absent.
func (z *ZSet) IncrByIf(member string, delta float64, cond zset.Condition) (float64, zset.Outcome, error) {
	return z.change(member, score.Change[float64]{Value: delta, Increment: true, Condition: uint8(cond)})
}

func (z *ZSet) change(member string, c score.Change[float64]) (float64, zset.Outcome, error) {
	var at ziplist.Cursor[string]
	var old float64
	var found bool
	if z.large != nil {
		old, found = z.large.Score(member)
	} else if at = z.small.list.Cursor(0); at.Find(member, 2) && at.Next() {
		old, found = scoreOf(at.Entry()), true
	}
	s, result, err := c.Apply(old, found)
	outcome := zset.Outcome(result)
	switch {
	case outcome == zset.Added:
		z.insert(member, s)
	case outcome == zset.Updated && z.large != nil:
		_, err = z.large.Add(member, s)
	case outcome == zset.Updated:
		z.small.rescore(&at, member, s, s > old)
	}
	return s, outcome, err
}

// insert adds a member that is absent.
func (z *ZSet) insert(member string, s float64) {
	if z.large == nil {
		if z.config.zsetLimits().allow(&z.small.list, z.Len()+1, member) {
			z.small.add(member, s)
			return
		}
		z.promote()
	}
	_, err := z.large.Add(z.text.keep(member), s)
	must(err)
}

// Grow prepares z for n more members, like [Hash.Grow].
func (z *ZSet) Grow(n int) {
	if outgrows(z.Len(), n, z.config.zsetLimits().entries) && z.large == nil {
		z.promote()
	}
	if z.large != nil {
		z.large.Grow(n)
	}
}

func (z *ZSet) promote() {
	z.large = zset.New[string, float64]()
	if hash := z.config.hash(); hash != nil {
		z.large.Seed(z.config.Seed, hash)
	}
	for member, s := range z.small.from(0) {
		z.insert(member.String(), scoreOf(s))
	}
	z.small = scoredPairs{}
}

// Delete removes member and reports whether it was present, in O(n) or O(log n),
// like ZREM.
func (z *ZSet) Delete(member string) bool {
	if z.large == nil {
		return z.small.delete(member)
	}
	found := z.large.Delete(member)
	if found {
		z.text.drop(member)
	}
	return found
}

// PopMin removes and returns the lowest member, if any, like ZPOPMIN.
func (z *ZSet) PopMin() (string, float64, bool) { return z.pop(0) }

// PopMax removes and returns the highest member, if any, like ZPOPMAX.
func (z *ZSet) PopMax() (string, float64, bool) { return z.pop(-1) }

func (z *ZSet) pop(rank int) (string, float64, bool) {
	if z.Len() == 0 {
		return "", 0, false
	}
	member, s := z.Nth(rank)
	return member, s, z.Delete(member)
}

// Clear makes z a new, empty sorted set with the same Config.
func (z *ZSet) Clear() { *z = ZSet{config: z.config} }

// Clone returns a copy of z in the same encoding, like COPY.
func (z *ZSet) Clone() *ZSet {
	if z.large != nil {
		return &ZSet{config: z.config, large: z.large.Clone(), text: z.text}
	}
	return &ZSet{config: z.config, small: scoredPairs{*z.small.clone()}}
}

// Ziplist returns the bytes that Redis would hold, if the encoding is ziplist.
func (z *ZSet) Ziplist() ([]byte, bool) {
	if z.large != nil {
		return nil, false
	}
	return bytesOf(&z.small.list), true
}

// MemoryUsage implements [Object].
func (z *ZSet) MemoryUsage() int {
	if z.large != nil {
		return footprint.Of[ZSet]() + z.large.MemoryUsage() + int(z.text)
	}
	return footprint.Of[ZSet]() + z.small.list.Cap()
}

// Dump implements [Object].
func (z *ZSet) Dump(w io.Writer) error {
	if z.large != nil {
		return z.large.Dump(w)
	}
	return z.small.list.Dump(w)
}

// Validate implements [Object].
func (z *ZSet) Validate() error {
	if z.large == nil {
		return z.small.validateOrder()
	}
	var recount textUsage
	for member := range z.All() {
		recount.add(member)
	}
	return errors.Join(z.large.Validate(), z.text.check(recount))
}
