// Package skiplist implements the skip list behind Redis's sorted sets. An element is a
// member with a score. The list orders elements by score, and by member among equal
// scores. It finds the rank of an element, which is its index in that order, in O(log n).
//
// A sorted array is quick to search and slow to edit, and a sorted linked list is
// the opposite. A skip list gives the linked list shortcuts.
//
// Level 0 is a sorted, doubly linked list of all the elements. An element on one level
// also appears on the next level up with probability 1/4, up to 32 levels. So each level
// skips about three quarters of the level below:
//
//	level 2   head -----------3----------> c -----------3----------> end
//	level 1   head --1-> a -------2------> c ------2-----> e ---1--> end
//	level 0   head --1-> a --1-> b ---1--> c -1-> d --1--> e ---1--> end
//
// An element has one cell on each level that it appears on, and those cells together are
// its tower. A search starts at the top level. It moves right while the next cell is
// before its target, and otherwise moves down. The number on each link is its span: how
// many elements it advances. The spans along a search add up to the rank. [List.Path]
// returns the links that a search follows.
//
// To work with a range of ranks, scores or members, first convert it to a [Window] of
// ranks with [List.ByRank], [List.ByScore] or [List.ByMember]. A Window can then be
// counted, reversed, paged, read or deleted.
//
// # Costs
//
//	Insert, Delete, UpdateScore   expected O(log n)
//	Rank, Nth, ByScore, ByMember  expected O(log n)
//	Range                         expected O(log n), plus its length
//
// The random heights keep the list balanced, so it needs none of a tree's rotations or
// splits. A tower has 1⅓ cells on average. In return, the costs above are very likely but
// not guaranteed, and a search reads more separate locations in memory than a B-tree's.
// Package btree has the same operations, and is faster.
//
// A skip list cannot find a member without its score. Package zset adds a dict
// for that, and is what most programs want.
//
// # Departures from Redis
//
// Redis allocates each tower separately, so every step of a search is a cache miss. Here
// each level is an unrolled linked list: up to 32 neighbouring cells are stored together
// in a block, and the blocks are doubly linked. The towers, the spans and the steps of a
// search are the same as in Redis, but most steps stay within one block.
//
// To free memory, a list that has lost three quarters of its elements copies the rest
// into new blocks. So the cost of a delete is amortized. A list can hold at least 500
// million elements. It panics when a level runs out of 32-bit indexes.
package skiplist
