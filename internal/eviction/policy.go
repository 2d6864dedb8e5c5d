// Package eviction holds Redis's rules for choosing what to evict: the policies, the
// bits that record an entry's use, and the pool of candidates. It takes no locks.
package eviction

import (
	"cmp"

	"github.com/redisds/redisds/internal/expiry"
)

// A Policy is a maxmemory-policy, under Redis's name.
type Policy string

// The policies.
const (
	NoEviction     = "noeviction"
	AllKeysLRU     = "allkeys-lru"
	AllKeysLFU     = "allkeys-lfu"
	AllKeysRandom  = "allkeys-random"
	VolatileLRU    = "volatile-lru"
	VolatileLFU    = "volatile-lfu"
	VolatileRandom = "volatile-random"
	VolatileTTL    = "volatile-ttl"
)

// DefaultSamples is Redis's maxmemory-samples.
const DefaultSamples = 5

// An Order says which of several entries is evicted first.
type Order uint8

// The orders.
const (
	NoOrder Order = iota // nothing is evicted
	ByRecency
	ByFrequency
	ByDeadline
	AtRandom
)

// A Rule is a policy ready for use.
type Rule struct {
	Order        Order
	OnlyVolatile bool // an entry with no deadline is never a candidate
	Samples      int  // for each eviction
}

// Valid reports whether p is one of Redis's eight policies.
func (p Policy) Valid() bool { return p == NoEviction || p.Rule(0).Order != NoOrder }

// Rule returns the rule of p. If samples is 0, it uses DefaultSamples.
func (p Policy) Rule(samples int) Rule {
	samples = cmp.Or(samples, DefaultSamples)
	switch p {
	case AllKeysLRU, VolatileLRU:
		return Rule{ByRecency, p == VolatileLRU, samples}
	case AllKeysLFU, VolatileLFU:
		return Rule{ByFrequency, p == VolatileLFU, samples}
	case AllKeysRandom, VolatileRandom:
		return Rule{AtRandom, p == VolatileRandom, 1}
	case VolatileTTL:
		return Rule{ByDeadline, true, samples}
	}
	return Rule{NoOrder, true, samples}
}

// MayEvict reports whether a live entry with the given deadline may be evicted.
func (r Rule) MayEvict(deadline int64) bool {
	return r.Order != NoOrder && (!r.OnlyVolatile || deadline != expiry.Never)
}

// Evictable returns how much of a total may be evicted, given its part that has
// deadlines.
func (r Rule) Evictable(total, volatile int64) int64 {
	switch {
	case r.Order == NoOrder:
		return 0
	case r.OnlyVolatile:
		return volatile
	}
	return total
}

// ExpiredRank is the rank of an expired entry, which is evicted before any other.
const ExpiredRank = -1 << 62

// Rank returns the eviction rank of a live entry. The lowest rank is evicted first. The
// rank does not change as time passes, until the entry is used.
func (r Rule) Rank(u Usage, deadline int64, now Moment) int64 {
	switch r.Order {
	case ByRecency:
		return int64(now.Ticks - uint64(u.Age(now.Ticks)))
	case ByFrequency:
		return now.fadesAt(u)
	case ByDeadline:
		return deadline
	default:
		return 0
	}
}
