// Package keystore is the engine of package keyspace: a sharded dict of objects, which
// expire and are evicted as Redis's keys are.
//
// # Layout
//
// An entry lies in the dict's own array, and points to one allocation. That holds the key
// and, right after it, a small value as bare bytes. A large value is an object, which
// shares a box with its key.
//
//	bucket -> entry, 32 bytes -> "user:7" "ann"
//	bucket -> entry           -> "cart:7" ziplist
//	bucket -> entry           -> box: "board", *object.ZSet
//
// A callback is lent an object that is filled from those bytes, and they are written back
// afterward. Only a key with a TTL pays for a deadline, which lies in a second array.
//
// # Locks
//
// Each shard has a lock, under which a user's callback may take any time. So whoever
// holds one lock avoids waiting for another:
//
//   - Eviction and upkeep pass over a busy shard.
//   - A [Group] lets go of its shards while it waits for a busy one. It keeps only those
//     that slow callbacks have taken from it several times.
//   - A [Snapshot] starts without a lock, and each shard joins it when it is next locked.
//   - A [Batch] is compared and merged a shard at a time. All of them are locked only
//     for the instant at which it takes effect.
//   - Whoever leaves the store far over its bound evicts the surplus in small parts.
package keystore
