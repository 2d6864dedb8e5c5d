// Package intset implements Redis's integer set: a sorted array in which every
// member is as wide as the widest one needs.
//
// A hash table spends tens of bytes on each member. When a set is small and holds only
// integers, a sorted array needs only two, four or eight bytes for each:
//
//	02 00 00 00   03 00 00 00   ff ff   05 00   2c 01
//	width: 2      length: 3     -1      5       300
//
// Everything is little-endian.
//
// # Upgrades
//
// When a new member is too wide for the array, every member is widened to 32 or 64 bits.
// This is called an upgrade. Such a member is smaller or larger than all the others, so
// it goes to one end of the array. A set never downgrades, even when the wide member is
// deleted.
//
// # Costs
//
//	Len, Nth, Min, Max, Random        O(1)
//	Contains                          O(log n), a binary search
//	Insert, Delete                    O(n), to move the larger members
//	Of                                O(n log n)
//	Union, Intersection, Difference   O(n + m), by merging
//
// An intset trades the speed of edits for memory, which is why Redis changes to a
// hash table past 512 members. For a large set that changes often, use a map. A set
// holds at most 2^32-1 members, as its header cannot count further.
//
// # Departures from Redis
//
// Members may be of any integer type that fits an int64. An empty set can be
// unmarshaled, where Redis refuses to load one.
package intset
