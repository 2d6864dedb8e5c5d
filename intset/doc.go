// Package intset implements Redis's integer set: a sorted array in which every
// member is as wide as the widest one needs.
//
// A hash table spends tens of bytes on each member. When a set is small and
// holds only integers, a sorted array does the job in two, four or eight:
//
//	02 00 00 00   03 00 00 00   ff ff   05 00   2c 01
//	width: 2      length: 3     -1      5       300
//
// Everything is little-endian. Lookup is a binary search, O(log n). Inserting
// or deleting moves the members behind, O(n), which is why Redis changes to a
// hash table past 512 members. Building a set with [Of] takes O(n log n), and
// union, intersection and difference merge in O(n + m).
//
// # Upgrades
//
// A member too wide for the array upgrades all of it, from 16 bits to 32 or
// 64. The newcomer is then smaller or larger than every other member, so it
// goes to one end. A set never downgrades, even when the wide member leaves.
//
// A set holds at most 2^32-1 members, as its header cannot count further.
package intset
