package keyspace

import (
	"iter"
	"slices"
	"strings"

	"github.com/redisds/redisds/internal/glob"
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/object"
)

// ScanOptions filters a scan. With the zero value, a scan returns every key, about ten
// per call.
type ScanOptions struct {
	// Match, if not empty, is a glob pattern that keys must match. * matches any bytes, ?
	// matches one byte, [a-c] matches one byte in the range, [^a-c] matches one byte
	// outside it, and \ escapes the next byte.
	Match string

	Type  object.Type // if not empty, only keys of this type are returned
	Count int         // about how many keys one call examines; 10 if not positive
}

// Scan returns some keys and the cursor for the next call, like SCAN. Start with cursor
// 0, and stop when next is 0. Every key that is present for the whole scan is returned at
// least once. A call takes O(Count) time, and may return no keys.
func (db *DB) Scan(cursor uint64, options ScanOptions) (keys []string, next uint64) {
	return scan(db.made().Walker(), cursor, options)
}

// Scan is [DB.Scan], for a transaction from [DB.TransactAll].
func (tx *Tx) Scan(cursor uint64, options ScanOptions) (keys []string, next uint64) {
	return scan(tx.walker(), cursor, options)
}

func scan(w keystore.Walker, cursor uint64, options ScanOptions) (keys []string, next uint64) {
	count, seen := options.Count, 0
	if count <= 0 {
		count = 10
	}
	for steps := 0; seen < count && steps/10 < count; steps++ {
		cursor = w.Scan(cursor, func(key string, t object.Type) {
			if seen++; options.Type == "" || options.Type == t {
				keys = append(keys, key)
			}
		})
		if cursor == 0 {
			break
		}
	}
	if options.Match != "" {
		keys = slices.DeleteFunc(keys, func(key string) bool { return !glob.Match(options.Match, key) })
	}
	return keys, cursor
}

// Keys yields the keys that match a glob pattern, in O(n) time, like KEYS. The loop body
// may use the DB. Keys reads each shard atomically, so a key that is present for the
// whole loop is yielded exactly once.
func (db *DB) Keys(pattern string) iter.Seq[string] { return db.matching(pattern) }

// Keys is [DB.Keys], for a transaction from [DB.TransactAll].
func (tx *Tx) Keys(pattern string) iter.Seq[string] { return tx.matching(pattern) }

func (s *scope) matching(pattern string) iter.Seq[string] {
	return func(yield func(string) bool) {
		var keys []string
		for shard := range s.db.made().Shards() {
			keys = s.walker().AppendKeys(keys[:0], shard)
			for _, key := range keys {
				if glob.Match(pattern, key) && !yield(strings.Clone(key)) {
					return
				}
			}
		}
	}
}
