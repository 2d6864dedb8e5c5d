// Package keyspace is a Redis database inside your process. It holds named objects, with
// TTLs and a memory limit, and is safe for concurrent use. There is no server, and
// nothing to close.
//
// Sessions, counters, queues and leaderboards need Redis's data types, but often do not
// need a network. A DB spreads its keys over shards. Each shard is a hash table with its
// own lock, so goroutines that use different keys seldom wait for each other:
//
//	shard 0   "hits"   -> String   int
//	          "board"  -> ZSet     skiplist
//	shard 1   "user:7" -> Hash     ziplist, expires at 12:30
//
// A key and a small value share one allocation, so a keyspace needs less memory than a
// Redis server does for the same keys.
//
// The most common commands are methods of [DB]. For everything else, [Update] and [View]
// lock a key and pass its value, an object from package object, to a callback:
//
//	keyspace.Update(db, "board", func(z *object.ZSet) error {
//		_, err := z.IncrBy("ann", 10)
//		return err
//	})
//
// As in Redis, a missing key acts as an empty object, and its first write creates it. A
// key is deleted when its collection becomes empty, unless it is a stream. [DB.Transact]
// locks several keys at once.
//
// # Callbacks
//
//   - An error from a callback is returned unchanged, and a panic is not recovered. In
//     both cases every lock is released, and the changes that the callback made remain.
//     As in Redis, there is no rollback, so check first and then write.
//   - A callback must not use its own DB. Keys share locks, so such a call can deadlock.
//     It may seem to work for a while, and panics as soon as it would have to wait for a
//     lock. The DB cannot detect the mistake if the callback waits for another goroutine
//     that makes the call, or if a deferred function makes the call during a panic. The
//     mistake may also go undetected in a call stack more than 100 frames deep. To work on
//     several keys, pass them to Transact and use its [Tx].
//   - Do not keep an object after the callback or the transaction returns. A small value
//     is stored as bytes and copied into a temporary object, which is then reused for
//     another key. To keep a value, call its Clone method.
//   - A callback should be brief, because it blocks the other keys of its shard. It does
//     not block other shards, eviction or expiry.
//
// For work that is too slow to do in a callback, read the keys under a [Watch].
//
// # Queues
//
// [DB.BlockingPop], [DB.BlockingPopMany], [DB.BlockingMove], [DB.BlockingPopMin] and
// [DB.BlockingPopMax] wait for an element of a list or a sorted set. [DB.BlockingRead]
// and [DB.BlockingReadGroup] wait for an entry of a stream. Callers are served in the
// order in which they began to wait. If a caller's context is done first, the call takes
// nothing and returns at once, even if the key's shard is locked.
//
// # Memory
//
// If MaxMemory is set, each write first evicts keys until memory use is within the limit.
// So memory use exceeds the limit only by what the writes in progress add. If the policy
// cannot evict enough, the write fails with [ErrOutOfMemory] before it starts. Reads,
// deletes and [Shrink] are never refused. [DB.Transact] and [DB.Load] describe how the
// limit applies to them.
//
// Eviction skips a shard that a callback has locked. If all the keys that may be evicted
// are in such shards, a write proceeds, and the next write evicts what the first one
// added. A volatile policy cannot evict a key with no TTL, so in that case further writes
// are refused until the callback returns.
//
// Expiry and Redis's policies work as package cache describes, except that LFU counts
// decay once a minute, as in Redis. Deadlines are wall-clock times, to the millisecond.
//
// # Persistence
//
// [DB.SaveFile] and [DB.LoadFile] use RDB, Redis's own file format. The same file can
// restore a DB after a restart or be loaded by a Redis server. Nothing is saved
// automatically.
//
// # Costs
//
//	finding and locking a key   O(1), and then what the object's method takes
//	Transact                    O(k log k) for k keys
//	Keys, Save, Load            O(n)
//
// The keys belong to one process, and a crash loses the writes since the last save. When
// several processes need the same keys, use a Redis server. To store Go values without
// encoding them, use package cache.
//
// # Departures from Redis
//
// Redis runs one command at a time; here only operations on the same shard wait for each
// other. There is only one database. MaxMemory counts keys and values, not the memory of
// the whole process. A save does not fork the process. Instead, a key that is not yet
// saved is encoded just before it first changes.
package keyspace
