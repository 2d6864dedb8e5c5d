package command

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/eviction"
	"github.com/redisds/redisds/internal/glob"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/keyspace"
)

type options = keyspace.Options

// A setting is one parameter of CONFIG.
type setting struct {
	name string
	get  func(*options) string
	set  func(o *options, value string) error
}

func settings() []setting {
	return []setting{
		encodingLimit("hash-max-ziplist-entries", func(o *options) *int { return &o.Encoding.HashMaxZiplistEntries }),
		encodingLimit("hash-max-ziplist-value", func(o *options) *int { return &o.Encoding.HashMaxZiplistValue }),
		encodingLimit("set-max-intset-entries", func(o *options) *int { return &o.Encoding.SetMaxIntsetEntries }),
		encodingLimit("zset-max-ziplist-entries", func(o *options) *int { return &o.Encoding.ZSetMaxZiplistEntries }),
		encodingLimit("zset-max-ziplist-value", func(o *options) *int { return &o.Encoding.ZSetMaxZiplistValue }),
		encodingLimit("hll-sparse-max-bytes", func(o *options) *int { return &o.Encoding.HLLSparseMaxBytes }),
		encodingLimit("stream-node-max-bytes", func(o *options) *int { return &o.Encoding.StreamNodeMaxBytes }),
		withoutUnits(encodingLimit("stream-node-max-entries", func(o *options) *int { return &o.Encoding.StreamNodeMaxEntries })),
		// Redis treats a fill below -5 as -5, and one of 0 as 1.
		intSetting("list-max-ziplist-size", math.MinInt32, func(o *options) *int { return &o.Encoding.ListMaxZiplistSize },
			func(fill int) int { return cmp.Or(max(fill, -5), 1) }),
		intSetting("list-compress-depth", 0, func(o *options) *int { return &o.Encoding.ListCompressDepth }, unchanged),
		intSetting("maxmemory-samples", 1, func(o *options) *int { return &o.Samples }, unchanged),
		{"maxmemory", func(o *options) string { return strconv.FormatInt(o.MaxMemory, 10) }, func(o *options, value string) (err error) {
			o.MaxMemory, err = parseBytes(value)
			return err
		}},
		{"maxmemory-policy", func(o *options) string { return string(o.Policy) }, func(o *options, value string) error {
			if o.Policy = keyspace.Policy(lower(value)); !eviction.Policy(o.Policy).Valid() {
				return errors.New("argument must be one of the following: volatile-lru, volatile-lfu, volatile-random, " +
					"volatile-ttl, allkeys-lru, allkeys-lfu, allkeys-random, noeviction")
			}
			return nil
		}},
	}
}

func unchanged(n int) int { return n }

func intSetting(name string, least int64, field func(*options) *int, convert func(int) int) setting {
	return setting{name, func(o *options) string { return strconv.Itoa(*field(o)) }, func(o *options, value string) error {
		n, err := parseBetween(value, least, math.MaxInt32)
		if err == nil {
			*field(o) = convert(int(n))
		}
		return err
	}}
}

func parseBetween(text string, least, most int64) (int64, error) {
	n, valid := number.ParseInt(text)
	if !valid {
		return 0, errors.New("argument couldn't be parsed into an integer")
	}
	if n < least || n > most {
		return 0, fmt.Errorf("argument must be between %d and %d inclusive", least, most)
	}
	return n, nil
}

// withoutUnits makes a limit take a plain number, and no size such as 5k.
func withoutUnits(limit setting) setting {
	return setting{limit.name, limit.get, func(o *options, value string) error {
		if _, err := parseBetween(value, 0, math.MaxInt64); err != nil {
			return err
		}
		return limit.set(o, value)
	}}
}

// encodingLimit returns a setting for which Redis's 0 is -1 in an object.Config.
func encodingLimit(name string, field func(*options) *int) setting {
	return setting{name, func(o *options) string { return strconv.Itoa(max(*field(o), 0)) }, func(o *options, value string) error {
		n, err := parseBytes(value)
		if *field(o) = int(min(n, math.MaxInt)); n == 0 {
			*field(o) = -1
		}
		return err
	}}
}

// parseBytes reads a size such as 100, 5k or 2gb.
func parseBytes(text string) (int64, error) {
	text = lower(text)
	digits := strings.TrimRight(text, "kmgb")
	unit := map[string]int64{"": 1, "b": 1, "k": 1e3, "m": 1e6, "g": 1e9, "kb": 1 << 10, "mb": 1 << 20, "gb": 1 << 30}[text[len(digits):]]
	n, parseErr := strconv.ParseUint(digits, 10, 63)
	bytes, err := checked.Multiply(int64(n), unit)
	if unit == 0 || parseErr != nil || err != nil {
		return 0, errors.New("argument must be a memory value")
	}
	return bytes, nil
}

func config(c *call) reply {
	word := c.next()
	switch sub := Upper(word); {
	case sub == "HELP" && len(c.args) == 0:
		return c.help("GET <pattern>", "SET <directive> <value>")
	case sub == "GET" && len(c.args) == 1:
		return configGet(c.db.Options(), lower(c.next()))
	case sub == "SET" && c.tx != nil: // CONFIG SET may evict, which needs the shard locks
		return c.check(ErrInTransaction)
	case sub == "SET" && len(c.args) == 2:
		c.check(configSet(c.db, c.next(), c.next()))
		return ok
	}
	return c.unknownSubcommand(word)
}

// redis7Name returns the name that a setting has since listpacks replaced ziplists.
func (s setting) redis7Name() string { return strings.Replace(s.name, "ziplist", "listpack", 1) }

func configGet(o options, pattern string) reply {
	items := Map{}
	for _, s := range settings() {
		if pattern == s.redis7Name() {
			items = append(items, pattern, s.get(&o))
		} else if glob.Match(pattern, s.name) {
			items = append(items, s.name, s.get(&o))
		}
	}
	return items
}

func configSet(db *keyspace.DB, name, value string) error {
	for _, s := range settings() {
		if lower(name) != s.name && lower(name) != s.redis7Name() {
			continue
		}
		if err := s.set(new(options), value); err != nil {
			return errorf("Invalid argument '%s' for CONFIG SET '%s' - %v", value, name, err)
		}
		return db.Configure(func(o *options) { _ = s.set(o, value) }) // the value has just been validated
	}
	return errorf("Unsupported CONFIG parameter: %s", name)
}
