package keyspace

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// An error leaves the keys as they were.
var (
	// ErrWrongType means that a key holds another type of object.
	ErrWrongType = errors.New("keyspace: key holds the wrong type of object")
	// ErrNoKey means that a key which must exist does not.
	ErrNoKey = errors.New("keyspace: no such key")
	// ErrNoGroup means that a stream has no consumer group of that name.
	ErrNoGroup = errors.New("keyspace: no such consumer group")
	// ErrChanged means that a key of a [Watch] has changed.
	ErrChanged = errors.New("keyspace: a watched key has changed")
	// ErrOutOfMemory means that the keys exceed MaxMemory and no more can be evicted.
	ErrOutOfMemory = errors.New("keyspace: out of memory")
	// ErrOptions means that options are out of range or at odds.
	ErrOptions = object.ErrOptions
)

// A Policy says which keys make way when memory is full. Its values are the
// names that Redis's maxmemory-policy takes.
type Policy string

// The policies. Volatile ones evict only keys that have a TTL.
const (
	NoEviction     Policy = eviction.NoEviction     // none: writes fail
	AllKeysLRU     Policy = eviction.AllKeysLRU     // the least recently used
	AllKeysLFU     Policy = eviction.AllKeysLFU     // the least frequently used
	AllKeysRandom  Policy = eviction.AllKeysRandom  // any
	VolatileLRU    Policy = eviction.VolatileLRU    // the least recently used
	VolatileLFU    Policy = eviction.VolatileLFU    // the least frequently used
	VolatileRandom Policy = eviction.VolatileRandom // any
	VolatileTTL    Policy = eviction.VolatileTTL    // the soonest to expire
)

// Options shape a [DB]. The zero value gives Redis's defaults.
type Options struct {
	// MaxMemory, unless it is 0, limits the bytes of heap that keys and values take.
	MaxMemory int64

	// Policy is NoEviction if empty, so that nothing is lost unasked.
	Policy Policy

	// Samples is how many keys each eviction looks at: 5 if zero.
	Samples int

	// Encoding holds the limits of the compact encodings.
	Encoding object.Config
}

// complete checks o, and fills in its defaults.
func (o Options) complete() (Options, error) {
	o.Policy, o.Samples = cmp.Or(o.Policy, NoEviction), cmp.Or(o.Samples, eviction.DefaultSamples)
	o.Encoding = o.Encoding.WithDefaults()
	switch {
	case o.MaxMemory < 0 || o.Samples < 0:
		return o, fmt.Errorf("%w: MaxMemory and Samples cannot be negative", ErrOptions)
	case !eviction.Policy(o.Policy).Valid():
		return o, fmt.Errorf("%w: unknown Policy %q", ErrOptions, o.Policy)
	}
	_, err := object.NewList(&o.Encoding)
	return o, err
}

func (o Options) bound() keystore.Bound {
	return keystore.Bound{Limit: o.MaxMemory, Rule: eviction.Policy(o.Policy).Rule(o.Samples)}
}

// Options returns the present options, with their defaults filled in.
func (db *DB) Options() Options {
	db.made()
	return *db.options.Load()
}

// Configure changes the options, like CONFIG SET, or fails with [ErrOptions].
// Objects meet new limits at their next write. If MaxMemory is lowered, Configure evicts
// the excess before it returns, and other writes do not wait for that. The callback must
// not use the DB.
func (db *DB) Configure(change func(*Options)) error {
	db.made().RefuseReentry()
	db.configuring.Lock()
	defer db.configuring.Unlock()
	options := db.Options()
	db.store.Callbacks.Call(func() { change(&options) })
	completed, err := options.complete()
	if err != nil {
		return err
	}
	db.options.Store(&completed)
	db.store.SetBound(completed.bound())
	return nil
}
