package cache

import (
	"errors"
	"fmt"
	"time"

	"github.com/redisds/redisds/internal/cachestore"
	"github.com/redisds/redisds/internal/eviction"
)

// A method that returns one of these errors leaves the cache unchanged, except that
// lowering a limit can stop partway: see [Cache.SetMaxEntries].
var (
	// ErrOptions means that [Options] are out of range or contradict each other.
	ErrOptions = errors.New("cache: invalid options")
	// ErrInvalid means a TTL that is not positive, a negative cost, or a key that is not
	// equal to itself, such as NaN.
	ErrInvalid = errors.New("cache: invalid entry")
	// ErrTooLarge means that an entry costs more than MaxCost.
	ErrTooLarge = cachestore.ErrTooLarge
	// ErrFull means that the policy cannot evict enough to make room.
	ErrFull = cachestore.ErrFull
)

// A Policy says which entries are evicted when the cache is full. Apart from Adaptive,
// its values are the names that Redis's maxmemory-policy takes.
type Policy string

// The policies. Volatile ones evict only entries that have a TTL.
const (
	NoEviction     Policy = eviction.NoEviction     // evicts nothing: a write that needs room fails
	AllKeysLRU     Policy = eviction.AllKeysLRU     // evicts the least recently used entry
	AllKeysLFU     Policy = eviction.AllKeysLFU     // evicts the least frequently used entry
	AllKeysRandom  Policy = eviction.AllKeysRandom  // evicts a random entry
	VolatileLRU    Policy = eviction.VolatileLRU    // evicts the least recently used entry with a TTL
	VolatileLFU    Policy = eviction.VolatileLFU    // evicts the least frequently used entry with a TTL
	VolatileRandom Policy = eviction.VolatileRandom // evicts a random entry with a TTL
	VolatileTTL    Policy = eviction.VolatileTTL    // evicts the entry that will expire first

	// Adaptive evicts the entry with the fewest expected hits for the space that it takes.
	// It learns what to expect from the way the cache is used. If in doubt, choose it.
	Adaptive Policy = cachestore.Adaptive
)

// A Reason says why a value left the cache.
type Reason uint8

// The reasons that [Options.OnRemove] is given.
const (
	Deleted  = Reason(cachestore.Deleted)  // Delete, Update or Clear removed it, or a refresh had no value to store
	Replaced = Reason(cachestore.Replaced) // another value was stored under its key
	Expired  = Reason(cachestore.Expired)  // its TTL ran out
	Evicted  = Reason(cachestore.Evicted)  // the policy removed it to make room
)

// String returns the name of r in lower case.
func (r Reason) String() string {
	if r > Evicted {
		return "unknown"
	}
	return [...]string{"deleted", "replaced", "expired", "evicted"}[r]
}

// Options configure a [Cache]. The zero value means no size limit and no expiry. No
// number may be negative.
type Options[K comparable, V any] struct {
	// MaxEntries limits the number of entries. Zero means no limit.
	MaxEntries int

	// MaxCost limits the sum of Cost over all entries. The cache adds no overhead of its own
	// to that sum. Set both fields or neither. Cost is called once for each write, and must
	// not use the cache. If it can return 0, set MaxEntries too, or the number of such
	// entries has no limit.
	MaxCost int64
	Cost    func(K, V) int64

	// Policy chooses the entries to evict. The default is AllKeysLRU.
	Policy Policy

	// Samples is how many entries each eviction looks at. The default is 5, or 8 with
	// Adaptive. A larger number comes closer to the exact policy, and takes longer.
	Samples int

	// TTL is how long an entry lives after it is set, unless it is given a TTL of its own.
	// Zero means Forever.
	TTL time.Duration

	// TTLFor, if not nil, chooses the TTL of each value that is set or loaded. It may return
	// Forever. If it returns 0 and the TTL field is set, that TTL is used. Any other result
	// that is not positive means that the value is not stored: Set fails with ErrInvalid,
	// and a loaded value is only returned to its callers. TTLFor must not use the cache.
	TTLFor func(K, V) time.Duration

	// SlidingTTL restarts an entry's TTL at each hit and each Update, so that the entry
	// expires only after it has been unused for that long. To avoid a write on every hit,
	// the cache may expire it early, by 0.1 % of its TTL or 1 ms, whichever is less.
	SlidingTTL bool

	// RefreshAfter is the age at which a value is due to be loaded again, before it expires.
	// Zero means never. GetOrLoad returns such a value at once, and starts one load in the
	// background. If that load fails, the old value stays, and the next attempt is due after
	// another RefreshAfter.
	//
	// The new value gets its TTL like any loaded value, even if SetWithTTL, Expire or
	// Persist gave the old value a different one. If the new value cannot be stored, the old
	// one is removed.
	RefreshAfter time.Duration

	// LoadTimeout limits how long a load may take. Zero means no limit. When the time runs
	// out, the waiting callers get ErrLoadTimeout and the next caller starts a new load,
	// even if the loader ignores its context. The limit does not include the time spent in
	// OnRemove for entries that the loaded value displaces.
	LoadTimeout time.Duration

	// OnRemove is called once for each value that leaves the cache. No lock is held, so it
	// may use the cache. It runs on the goroutine that caused the removal, or on one of the
	// cache's own, and calls may overlap or come out of order.
	//
	// If OnRemove panics, the panic reaches the caller that caused the removal. If a load
	// caused it, the load's callers get ErrLoaderPanicked. If background work caused it, the
	// panic is logged with log/slog.
	OnRemove func(key K, value V, reason Reason)
}

func (o *Options[K, V]) validate() error {
	var problem string
	switch {
	case o.MaxEntries < 0 || o.MaxCost < 0 || o.Samples < 0 || min(o.TTL, o.RefreshAfter, o.LoadTimeout) < 0:
		problem = "MaxEntries, MaxCost, Samples, TTL, RefreshAfter and LoadTimeout cannot be negative"
	case o.MaxCost > 0 != (o.Cost != nil):
		problem = "MaxCost and Cost need each other"
	case o.Policy != "" && o.Policy != Adaptive && !eviction.Policy(o.Policy).Valid():
		problem = fmt.Sprintf("unknown Policy %q", o.Policy)
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrOptions, problem)
}
