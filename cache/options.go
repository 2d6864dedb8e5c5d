package cache

import (
	"errors"
	"fmt"
	"time"

	"github.com/redisds/redisds/internal/store"
)

// An error leaves the cache as it was.
var (
	// ErrOptions means that [Options] are out of range or at odds.
	ErrOptions = errors.New("cache: invalid options")
	// ErrInvalid means a TTL that is not positive, a negative cost, or a key that
	// is not equal to itself.
	ErrInvalid = errors.New("cache: invalid entry")
	// ErrTooLarge means that an entry costs more than MaxCost.
	ErrTooLarge = store.ErrTooLarge
	// ErrFull means that the policy cannot evict enough to make room. An expired
	// entry holds its room until a sample or upkeep finds it.
	ErrFull = store.ErrFull
)

// A Policy says which entries make way when the cache is full. Its values are
// the names that Redis's maxmemory-policy takes.
type Policy string

// The policies. Volatile ones evict only entries that have a TTL.
const (
	NoEviction     Policy = store.NoEviction     // none: a write that needs room fails
	AllKeysLRU     Policy = store.AllKeysLRU     // the least recently used
	AllKeysLFU     Policy = store.AllKeysLFU     // the least frequently used
	AllKeysRandom  Policy = store.AllKeysRandom  // any
	VolatileLRU    Policy = store.VolatileLRU    // the least recently used
	VolatileLFU    Policy = store.VolatileLFU    // the least frequently used
	VolatileRandom Policy = store.VolatileRandom // any
	VolatileTTL    Policy = store.VolatileTTL    // the soonest to expire
)

// A Reason says why a value left the cache.
type Reason uint8

// The reasons.
const (
	Deleted  = Reason(store.Deleted)  // by Delete, Update or Clear
	Replaced = Reason(store.Replaced) // by another value for its key
	Expired  = Reason(store.Expired)
	Evicted  = Reason(store.Evicted)
)

// String returns the name of r in lower case.
func (r Reason) String() string {
	if r > Evicted {
		return "unknown"
	}
	return [...]string{"deleted", "replaced", "expired", "evicted"}[r]
}

// Options shape a [Cache]. The zero value has no bound and no expiry, and no
// number may be negative.
type Options[K comparable, V any] struct {
	// MaxEntries, unless it is 0, bounds the number of entries.
	MaxEntries int

	// MaxCost bounds the sum of Cost, and nothing is added to what Cost returns.
	// Give both or neither, and not beside MaxEntries. Cost is called once for each
	// write, and must not use the cache.
	MaxCost int64
	Cost    func(K, V) int64

	// Policy is AllKeysLRU if empty.
	Policy Policy

	// Samples is how many entries each eviction looks at: 5 if zero. More come
	// closer to the exact policy, and take longer.
	Samples int

	// TTL is how long an entry lives after it is set, unless it is given a TTL of
	// its own. It is Forever if zero.
	TTL time.Duration

	// OnRemove is called once for each value that leaves. No lock is held, so it
	// may use the cache. It runs on the goroutine that caused the removal, or on
	// one of upkeep's, and calls may overlap or come out of order.
	OnRemove func(key K, value V, reason Reason)
}

func (o *Options[K, V]) validate() error {
	var problem string
	switch {
	case o.MaxEntries < 0 || o.MaxCost < 0 || o.Samples < 0 || o.TTL < 0:
		problem = "MaxEntries, MaxCost, Samples and TTL cannot be negative"
	case o.MaxEntries > 0 && o.MaxCost > 0:
		problem = "give MaxEntries or MaxCost, not both"
	case o.MaxCost > 0 != (o.Cost != nil):
		problem = "MaxCost and Cost need each other"
	case o.Policy != "" && !store.Policy(o.Policy).Valid():
		problem = fmt.Sprintf("unknown Policy %q", o.Policy)
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrOptions, problem)
}
