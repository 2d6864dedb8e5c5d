// Package keystore stores the keys of package keyspace. It is a sharded dict of objects,
// with Redis's expiry and eviction.
//
// # Layout
//
// Each entry is stored in the dict's own array, and points to one allocation. For a small
// value, that allocation holds the key followed by the value's bytes. For a large value
// it is a box: a struct that holds the key and a pointer to an object.
//
//	bucket -> entry, 32 bytes -> "user:7" "ann"
//	bucket -> entry           -> "cart:7" ziplist
//	bucket -> entry           -> box: "board", *object.ZSet
//
// To give a small value to a callback, the store fills a reusable object from those
// bytes, and writes the bytes back afterward. Deadlines are in a second array, so a key
// with no TTL uses no memory for one.
//
// # Locks
//
// Each shard has a lock, and a user's callback may hold that lock for any length of time.
// A shard whose lock is held is called busy. Code that holds one lock avoids waiting for
// another:
//
//   - Eviction and background maintenance skip a busy shard.
//   - A [Group] unlocks its other shards while it waits for a busy one. It keeps only the
//     shards that it has already found busy several times, so that it cannot starve.
//   - A [Snapshot] starts without locking any shard. Each shard joins the snapshot when
//     it is next locked.
//   - A [Batch] is compared and merged one shard at a time. All shards are locked
//     together only for the instant at which the batch takes effect.
//   - An operation that leaves the store far over its limit evicts the surplus itself, in
//     small steps.
package keystore
