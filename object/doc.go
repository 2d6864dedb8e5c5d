// Package object implements Redis's six types of value. Each type has methods that do
// what Redis's commands do, and chooses its own encoding, which is the data structure
// that holds its contents.
//
// A compact encoding uses little memory, but most operations on it take time in
// proportion to its size. A large encoding is fast at any size, but costs tens of bytes
// per element. Most values are small, so each starts in a compact encoding. When it
// exceeds a limit it is promoted, that is, converted to the large one:
//
//	type     starts as   becomes      when it has
//	Hash     ziplist     hashtable    over 512 fields, or a field or value over 64 bytes
//	Set      intset      hashtable    over 512 members, or one that is not an integer
//	ZSet     ziplist     skiplist     over 128 members, or one over 64 bytes
//	List     quicklist
//	List     ziplist     linkedlist   over 512 values, or one over 64 bytes (with LegacyLists)
//
// Promotion takes O(n) time and happens once. Removing elements never undoes it, so a
// value whose size stays near a limit is not converted back and forth. The limits come
// from a [Config]. The encoding affects what a method costs, but not what it returns.
//
// A [String] has the encoding int if it is a canonical int64: one in decimal, with no
// plus sign, spaces or leading zeros. Otherwise it is an embstr if it has at most 44
// bytes, and raw if it is longer. Editing a String in place makes it raw.
//
// As in Redis, bitmaps and HyperLogLogs are Strings, and a GEO index is a [ZSet] whose
// scores are geohashes. A [Stream] has one encoding, which package stream explains.
//
// The zero value of each type is ready to use, and behaves as a missing key does in
// Redis. Objects copy the strings that they keep. They take no locks. Methods that only
// read change nothing, so concurrent readers can share an object. An object must not be
// copied after first use; call Clone.
//
// # Costs
//
//	                           compact     large
//	Hash  Get, Set, Delete     O(n)        O(1)
//	Set   Contains             O(log n)    O(1)
//	Set   Insert, Delete       O(n)        O(1)
//	ZSet  Score                O(n)        O(1)
//	ZSet  Add, Rank, Delete    O(n)        O(log n)
//	List  push or pop          O(1)        O(1)
//
// Where a method's comment gives two costs, such as "O(n) or O(1)", the first is for the
// compact encoding, in which n is small, and the second is for the large one. Higher
// limits save memory and cost time.
//
// Objects are most useful when you have many small collections, or need the same bytes
// and behaviour as Redis. They hold only strings, so for one large collection of your own
// types, use package zset or a map.
//
// # Departures from Redis
//
// Go's garbage collector replaces reference counts and shared integers, and a Config
// replaces the global settings. In a Config, a limit of 0 means the default, so use -1
// for what Redis writes as 0. An increment in a hash applies the limit on the length of
// values; Redis does not check that limit there.
package object
