// Package dict implements Redis's hash table: chained buckets, resized a
// little at a time so that no single operation is slow.
//
// A hash table that fills up must move every entry to a larger table. With millions of
// keys that is a long pause, during which a single-threaded server cannot answer any
// client. A dict spreads the move over the operations that follow.
//
// A bucket is the chain of entries whose hashes have the same low bits. The number of
// buckets in a table is a power of two. The table's load is its number of entries divided
// by its number of buckets. When the load is too high or too low, the dict makes a second
// table and rehashes: each Get, Set and Delete first moves one bucket to the new table.
// That is one rehash step.
//
//	old table                    new table
//	0  (moved)                   0 -> d
//	1  (moved)                   1
//	2 -> a -> b  <- rehash index ...
//	3 -> c                       7 -> e
//
// During a rehash, lookups search both tables. New keys go to the new table, so the old
// table only loses entries. When it is empty, the new table replaces it.
//
// # When it resizes
//
// The first table has 4 buckets. An insert at load 1 grows the table to the first power
// of two above the number of entries. A delete that leaves the table under 10 % full
// shrinks it to the smallest power of two that holds the entries, but by a factor of at
// most 16 in one resize.
//
// A rehash step moves one non-empty bucket, and stops early if it meets 10 empty ones. A
// [ResizePolicy] can postpone resizing, and [Dict.Rehash] takes extra steps when the
// program has time to spare.
//
// # Scanning
//
// Each call of [Dict.Scan] visits one bucket. The only state of a scan is a number, the
// cursor, and the table may resize between calls. Doubling the table splits bucket 01
// into 001 and 101, and halving it joins them again. The cursor therefore counts with its
// bits reversed, which makes such buckets neighbours in the order of the scan:
//
//	4 buckets    00        10        01        11
//	8 buckets   000 100   010 110   001 101   011 111
//
// The keys to the left of the cursor in one row are also to its left in the other row. So
// a scan misses no key. After a shrink, it may visit a few keys twice.
//
// # Costs
//
//	Get, Peek, Set, Delete, Update   expected O(1)
//	PeekMany                         expected O(1) for each key
//	Random, one call of Scan         expected O(1)
//	All, Clone, Stats                O(n)
//
// These costs hold for each single call, and are not amortized. Tables and entries are
// allocated and freed one page at a time, as the dict reaches them. Starting a resize
// allocates only a directory of pages, which takes 24 bytes for each 1,024 buckets. A
// dict holds at most 2^31-1 entries, and panics past that.
//
// Following a chain costs one more memory read, so finding a key takes longer than in the
// built-in map. Prefer the built-in map, unless you need Scan, a random entry, a custom
// hash or memory freed after deletes, or you can look up many keys at once with
// [Dict.PeekMany].
//
// # Concurrency
//
// A Dict takes no locks. [Dict.Get] takes a rehash step, so it counts as a
// write. Readers that share a lock use [Dict.Peek].
//
// # Departures from Redis
//
// All entries are stored in one array, and chains link them by index. So every entry is
// equally likely to be picked at random, whereas Redis's choice is only nearly uniform.
// Each bucket also has a 16-bit Bloom filter, which rules out most absent keys without
// reading the chain.
package dict
