// Package cache implements an in-process cache of any Go values, which expires
// and evicts as Redis does. It is safe for concurrent use, and needs no Close.
//
// A map used as a cache grows without end, and serves stale values. A cache must
// choose what to drop when it is full, and find what has expired, while adding as
// little as it can to each read. Redis does both by sampling.
//
// # Eviction
//
// An exact LRU keeps its entries in a list, and every read must relink it. Redis
// keeps only 24 bits in each entry: when it was last used, or for LFU a
// logarithmic count of uses that decays. To evict, it looks at five random
// entries, adds them to a pool of the best 16 candidates so far, and takes the
// best of those:
//
//	entries   . . a . . . b . c . . . d . . e .     five are sampled
//	pool      [ x  c  y  a  z ]                     kept from one eviction to the next
//	                        ^ idle longest: it goes
//
// That comes within a point of the exact hit ratio, and a read only stamps its
// own entry. The bound is exact, and holds for the cache as a whole.
//
// # Expiry
//
// An expired entry is never returned. It is removed when it is next asked for,
// or by upkeep, which samples the entries that have a TTL and goes on while more
// than a tenth of a sample has expired. Upkeep also finishes rehashes, so an idle
// cache gives its memory back. It runs from a timer, at most ten times a second
// and only when something is due: no goroutine waits, a cache that is dropped is
// collected, and all of it works inside [testing/synctest].
//
// # Costs
//
//	Get, Peek, Delete, Expire   O(1)
//	Set, Update                 O(1), and O(Samples) for each entry that it evicts
//	All                         O(n)
//
// Keys are spread over shards, each with its own lock, but evictions share one lock:
// that is the price of an exact bound. If many processors evict all the time, a cache
// with a looser bound will be faster. For counters, lists and sorted sets that change
// in place, or to save to a file, use package keyspace.
//
// # Departures from Redis
//
// Redis's LRU clock ticks once a second and its LFU counts decay once a minute,
// in which time a process can turn its whole cache over. Here both clocks count
// accesses. Redis lets a write pass its limit and evicts afterward; here room is
// made first.
package cache
