// Package intset implements Redis's integer set: a sorted array in which every
// member is as wide as the widest one needs.
//
// A hash table spends tens of bytes on each member. When a set is small and
// holds only integers, a sorted array does the job in two, four or eight:
//
//	02 00 00 00   03 00 00 00   ff ff   05 00   2c 01
//	width: 2      length: 3     -1      5       300
//
// Everything is little-endian.
//
// # Upgrades
//
// A member too wide for the array upgrades all of it, from 16 bits to 32 or
// 64. The newcomer is then smaller or larger than every other member, so it
// goes to one end. A set never downgrades, even when the wide member leaves.
//
// # Costs
//
//	Len, Nth, Min, Max, Random        O(1)
//	Contains                          O(log n), a binary search
//	Insert, Delete                    O(n), to move the members behind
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
