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
	// Hash must give equal keys the same hash. Only its low 32 bits are used. The default
	// is hash/maphash with a random seed for each dict, so an attacker cannot choose keys
	// that collide.
	Hash func(K) uint64

	// Equal replaces ==. It needs a Hash that agrees with it.
	Equal func(a, b K) bool

	// AllowGrowth is called before the table grows, and prevents that by returning false.
	// It receives the bytes that the new table would take and the current load. After a
	// refusal, the next insert calls it again.
	AllowGrowth func(moreBytes int, load float64) bool
}

// New returns an empty dict, or [ErrOptions].
func New[K comparable, V any](options Options[K]) (*Dict[K, V], error) {
	if options.Equal != nil && options.Hash == nil {
		return nil, fmt.Errorf("%w: Equal needs a Hash", ErrOptions)
	}
	return &Dict[K, V]{options: options}, nil
}

// MurmurHash is MurmurHash64A with a fixed seed. Used as [Options.Hash], it puts keys in
// the same buckets on every run, which is useful for study and tests. Do not use it for
// untrusted keys, because it is easy to make keys that collide.
func MurmurHash[K ~string](key K) uint64 {
	const seed = 5381
	return murmur.Sum64(key, seed)
}
