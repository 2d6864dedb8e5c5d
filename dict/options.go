package dict

import (
	"errors"
	"fmt"

	"github.com/redisds/redisds/internal/murmur"
)

// ErrOptions means that [Options] contradict themselves.
var ErrOptions = errors.New("dict: invalid options")

// Options customize a [Dict], as a dictType does in Redis. The functions must
// not change the dict.
type Options[K comparable] struct {
	// Hash must give equal keys the same hash; its low 32 bits are used. The
	// default is hash/maphash with a random seed for each dict, which keys from
	// an attacker cannot defeat.
	Hash func(K) uint64

	// Equal replaces ==. It needs a Hash that agrees with it.
	Equal func(a, b K) bool

	// AllowGrowth may veto a growth. It is told the bytes that the new table
	// would take and the present load, and is asked again at the next insert.
	AllowGrowth func(moreBytes int, load float64) bool
}

// New returns an empty dict, or [ErrOptions].
func New[K comparable, V any](options Options[K]) (*Dict[K, V], error) {
	if options.Equal != nil && options.Hash == nil {
		return nil, fmt.Errorf("%w: Equal needs a Hash", ErrOptions)
	}
	return &Dict[K, V]{options: options}, nil
}

// MurmurHash is MurmurHash64A with a fixed seed. As [Options.Hash] it puts keys
// in the same buckets on every run, which suits study and tests. Do not use it
// for keys from strangers: colliding ones are easy to make.
func MurmurHash[K ~string](key K) uint64 {
	const seed = 5381
	return murmur.Sum64(key, seed)
}
