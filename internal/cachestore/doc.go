// Package cachestore stores the entries of package cache. It is a sharded hash table that
// is read without locks, and that never exceeds its limits.
//
// # Reading
//
// Each entry is a node in its bucket's chain. A write links in a new entry, unless the
// value is a single word that can be stored atomically. So a reader only follows
// pointers, and any entry that it finds was in the table at some moment during the
// search. A hit is therefore always correct.
//
// A miss may be wrong, because a rehash can move an entry during the search, and an
// eviction can unlink an entry and then put it back. So each shard has a version number,
// which is odd during such a change, as in a seqlock. A reader that misses reads the
// version, searches again, and reads the version again. It takes the lock only if the
// version was odd or has changed, or if the second search found the key.
//
// # Writing
//
// A writer locks its key's shard. The ledger holds the total entries and cost of the
// whole store, and accepts an addition only within the limits. When the store is full,
// the writer unlinks entries to evict, called victims, mostly from its own shard. It then
// records the addition and the evictions in the ledger in one step. Replacing one entry
// with another of the same cost changes no total, and so writes nothing that other shards
// share.
//
// A writer that holds one shard uses TryLock on the others, so it cannot deadlock. To
// wait for other shards it must hold the admission lock, which is always acquired before
// any shard's lock. A writer takes the admission lock in advance if its own shard might
// not have enough to evict.
//
// OnRemove is called after every lock has been released.
package cachestore
