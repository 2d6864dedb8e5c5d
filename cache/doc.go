// Package cache implements an in-process cache of any Go values. It has Redis's eviction
// policies, and one more that adapts to the access pattern. A cache is safe for
// concurrent use, and does not need to be closed.
//
//	users, err := cache.New(cache.Options[int, *User]{
//		MaxEntries: 100_000, Policy: cache.Adaptive, TTL: time.Hour,
//	})
//	user, err := users.GetOrLoad(ctx, 7, findUser)
//
// A map used as a cache grows without limit and serves stale values. A cache must choose
// what to evict when it is full, and find what has expired, while it adds as little work
// as possible to each read. Redis does both by sampling entries at random.
//
// # Eviction
//
// An exact LRU keeps its entries in a linked list, and every read must move an entry to
// the front. Redis has no such list. It keeps 24 bits in each entry: the time of its last
// use or, for LFU, a logarithmic count of uses that decays over time. To evict, it adds
// five random entries to a pool of the 16 best candidates seen so far, and evicts the
// best candidate in the pool:
//
//	entries   . . a . . . b . c . . . d . . e .     five are sampled
//	pool      [ x  c  y  a  z ]                     kept from one eviction to the next
//	                        ^ idle the longest, so it is evicted
//
// The hit ratio is within one percentage point of the exact policy's, and a read updates
// only its own entry. MaxEntries and MaxCost are exact limits on the whole cache.
//
// Under LRU, one pass over many keys pushes the useful entries out. Under LFU, keys that
// were once popular stay too long. [Adaptive] uses the same sampling and pool, but ranks
// the candidates differently. It groups entries by age and number of uses, measures how
// many hits each group gets, and evicts the entry with the fewest expected hits for the
// space that it takes. It also remembers evicted keys, at a cost of 8 bytes per entry, to
// learn how many hits it would have gained by keeping them longer. On most workloads it
// has a higher hit ratio than LRU or LFU, and each eviction takes a little longer.
// docs/performance.md has the measurements.
//
// # Expiry
//
// An expired entry is never returned. It is removed when it is next looked up, when its
// shard needs room, or by background maintenance within about a tenth of a second. To
// find expired entries, the cache keeps the earliest deadline of each small group of
// entries.
//
// Maintenance also finishes rehashes, so that an idle cache releases memory. It runs from
// a timer, at most ten times a second and only when there is work to do. No goroutine
// runs in between, so an unreachable cache is garbage collected. The cache also works
// inside [testing/synctest].
//
// # Loading
//
// On a miss, [Cache.GetOrLoad] and [Cache.GetOrLoadMany] call a function of yours to load
// the value. Concurrent callers for the same key share one call. [Options] can limit how
// long a load takes, reload a value before it expires, and choose a TTL for each value.
// [Cache.Entries] and [Cache.Restore] let you keep the contents across a restart.
//
// # Costs
//
//	Get, Peek, Delete, Expire   O(1)
//	Set, Update                 O(1), and O(Samples) for each entry that it evicts
//	All, Entries                O(n)
//
// A hit takes no lock and allocates nothing. Keys are spread over shards. A write locks
// the shard of its key and, if it needs room, usually evicts from that shard. Overwriting
// a value allocates an entry, unless the value is a pointer or a word-sized number and
// the cache has no costs, sliding TTLs or refresh. For counters, lists and sorted sets
// that change in place, use package keyspace.
//
// # Departures from Redis
//
// Redis's LRU clock ticks once a second, and its LFU counts decay once a minute. A Go
// program can replace every entry of its cache in that time, so here both clocks count
// accesses instead. Redis lets a write exceed the limit and evicts afterward; this cache
// evicts first. Redis finds expired keys by sampling, which leaves a few percent of them
// in memory.
package cache
