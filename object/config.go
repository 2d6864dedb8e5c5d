package object

import (
	"cmp"
	"fmt"

	"github.com/redisds/redisds/hyperloglog"
	"github.com/redisds/redisds/internal/murmur"
	"github.com/redisds/redisds/quicklist"
	"github.com/redisds/redisds/stream"
	"github.com/redisds/redisds/ziplist"
)

// A Config holds the limits of the compact encodings, under Redis's names. A nil Config,
// or a field left at zero, gives Redis's default. Where you would set a limit to 0 in
// Redis, use -1.
//
// Objects other than a [Stream] keep the pointer, so many can share a Config. A changed
// limit applies when an element is next added to an object. A list reads its settings
// other than limits only when it is created. Do not change a Config while another
// goroutine uses its objects. Give the objects a new Config with SetConfig instead.
type Config struct {
	HashMaxZiplistEntries int // default 512
	HashMaxZiplistValue   int // default 64 bytes
	SetMaxIntsetEntries   int // default 512
	ZSetMaxZiplistEntries int // default 128
	ZSetMaxZiplistValue   int // default 64 bytes
	HLLSparseMaxBytes     int // default 3,000

	ListMaxZiplistSize int // the Fill of [quicklist.Options]; default -2
	ListCompressDepth  int // the CompressDepth of [quicklist.Options]; by default nothing is compressed

	// LegacyLists stores lists as Redis did before 3.2: as one ziplist while they are
	// within the next two limits, and as a linked list once they exceed either.
	LegacyLists           bool
	ListMaxZiplistEntries int // default 512
	ListMaxZiplistValue   int // default 64 bytes

	StreamNodeMaxBytes   int // default 4,096
	StreamNodeMaxEntries int // default 100

	// Seed, if not 0, seeds the hash tables and skiplists, so that Dump and Scan give the
	// same results on every run. Use it only for study and tests, because it lets an
	// attacker choose keys that collide.
	Seed uint64
}

// Redis's defaults.
const (
	defaultEntries     = 512
	defaultZSetEntries = 128
	defaultValue       = 64
	defaultFill        = -2
)

// WithDefaults returns c with the default in place of each limit left at zero.
func (c Config) WithDefaults() Config {
	for field, standard := range map[*int]int{
		&c.HashMaxZiplistEntries: defaultEntries, &c.HashMaxZiplistValue: defaultValue,
		&c.ZSetMaxZiplistEntries: defaultZSetEntries, &c.ZSetMaxZiplistValue: defaultValue,
		&c.ListMaxZiplistEntries: defaultEntries, &c.ListMaxZiplistValue: defaultValue,
		&c.SetMaxIntsetEntries: defaultEntries, &c.ListMaxZiplistSize: defaultFill,
		&c.HLLSparseMaxBytes: hyperloglog.DefaultSparseLimit, &c.StreamNodeMaxBytes: stream.DefaultNodeMaxBytes,
		&c.StreamNodeMaxEntries: stream.DefaultNodeMaxEntries,
	} {
		*field = cmp.Or(*field, standard)
	}
	return c
}

// SetConfig changes the limits of l. A nil config means the defaults.
func (l *List) SetConfig(config *Config) { l.config = config }

// SetConfig changes the limits of h. A nil config means the defaults.
func (h *Hash) SetConfig(config *Config) { h.config = config }

// SetConfig changes the limits of s. A nil config means the defaults.
func (s *Set) SetConfig(config *Config) { s.config = config }

// SetConfig changes the limits of z. A nil config means the defaults.
func (z *ZSet) SetConfig(config *Config) { z.config = config }

// limits bound a ziplist encoding.
type limits struct{ entries, value int }

// allow reports whether z may stay a ziplist if it adds values and then has that many
// elements.
func (l limits) allow(z *ziplist.List[string], elements int, values ...string) bool {
	room := ziplist.MaxSize/2 - z.Size() // so that no edit can reach the ziplist's own limit
	for _, v := range values {
		if room -= len(v); len(v) > l.value || room < 0 {
			return false
		}
	}
	return elements <= l.entries
}

// outgrows reports whether n more elements would pass the limit.
func outgrows(elements, n, limit int) bool {
	if n < 0 {
		panic(fmt.Sprintf("object: cannot grow by %d", n))
	}
	return n > limit-elements
}

func limit(setting, standard int) int { return max(cmp.Or(setting, standard), 0) }

func (c *Config) orZero() *Config {
	if c == nil {
		return &Config{}
	}
	return c
}

func (c *Config) hashLimits() limits {
	return limits{limit(c.orZero().HashMaxZiplistEntries, defaultEntries), limit(c.orZero().HashMaxZiplistValue, defaultValue)}
}

func (c *Config) zsetLimits() limits {
	return limits{limit(c.orZero().ZSetMaxZiplistEntries, defaultZSetEntries), limit(c.orZero().ZSetMaxZiplistValue, defaultValue)}
}

func (c *Config) listLimits() limits {
	return limits{limit(c.orZero().ListMaxZiplistEntries, defaultEntries), limit(c.orZero().ListMaxZiplistValue, defaultValue)}
}

func (c *Config) intsetLimit() int { return limit(c.orZero().SetMaxIntsetEntries, defaultEntries) }

func (c *Config) quicklistOptions() quicklist.Options {
	return quicklist.Options{Fill: c.orZero().ListMaxZiplistSize, CompressDepth: c.orZero().ListCompressDepth}
}

func (c *Config) newSequence() (sequence, error) {
	c = c.orZero()
	q, err := quicklist.New[string](c.quicklistOptions())
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	case c.LegacyLists:
		return new(zipSequence), nil
	}
	return quickSequence{q}, nil
}

// hash returns the hash that Seed asks for, or nil for a random one.
func (c *Config) hash() func(string) uint64 {
	seed := c.orZero().Seed
	if seed == 0 {
		return nil
	}
	return func(s string) uint64 { return murmur.Sum64(s, seed) }
}
