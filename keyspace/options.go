package keyspace

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// An operation that returns one of these errors leaves the keys unchanged.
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
	// ErrOptions means that options are out of range or conflict with each other.
	ErrOptions = object.ErrOptions
)

// A Policy says which keys are evicted when memory is full. Its values are the names that
// Redis's maxmemory-policy setting takes.
type Policy string

// The policies. Volatile ones evict only keys that have a TTL.
const (
	NoEviction     Policy = eviction.NoEviction     // evicts nothing, so writes fail
	AllKeysLRU     Policy = eviction.AllKeysLRU     // evicts the least recently used key
	AllKeysLFU     Policy = eviction.AllKeysLFU     // evicts the least frequently used key
	AllKeysRandom  Policy = eviction.AllKeysRandom  // evicts a random key
	VolatileLRU    Policy = eviction.VolatileLRU    // evicts the least recently used key
	VolatileLFU    Policy = eviction.VolatileLFU    // evicts the least frequently used key
	VolatileRandom Policy = eviction.VolatileRandom // evicts a random key
	VolatileTTL    Policy = eviction.VolatileTTL    // evicts the key that expires soonest
)

// Options configures a [DB]. The zero value gives Redis's defaults.
type Options struct {
	// MaxMemory limits the bytes of heap that keys and values take. Zero means no limit.
	MaxMemory int64

	// Policy chooses the keys to evict. The default is NoEviction, so that no key is lost
	// unless you ask for eviction.
	Policy Policy

	// Samples is the number of keys that each eviction examines. The default is 5.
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

// Options returns the current options, with their defaults filled in.
func (db *DB) Options() Options {
	db.made()
	return *db.options.Load()
}

// Configure calls change to modify the options, like CONFIG SET. It fails with
// [ErrOptions] if the result is invalid. The callback must not use the DB.
//
// New encoding limits apply to each object at its next write. If MaxMemory is lowered,
// Configure evicts the excess before it returns. Other writes do not wait for that
// eviction.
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
