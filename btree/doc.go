// Package btree implements a counted B+ tree. An element is a member with a score. The
// tree orders elements by score, and by member among equal scores. It finds the rank of
// an element, which is its index in that order, in O(log n). It has the same operations
// as package skiplist and is its successor, as the listpack is the ziplist's.
//
// A search spends most of its time waiting for memory, not comparing, and it waits at
// least once on each level. Each level of a skiplist holds a quarter of the level below,
// so a million elements need ten levels. A node of this tree holds up to 32 neighbouring
// elements, so a million elements need four or five levels:
//
//	skiplist   head ------------3-----------> c -------2------> e
//	           head --1-> a --1-> b ----1---> c --1-> d ---1--> e
//
//	B+ tree                  [ c ×3 | e ×2 ]            a branch
//	                          /          \
//	                   [ a  b  c ]      [ d  e ]        leaves
//
// The leaves hold the elements, and are all at the same depth. The other nodes are
// branches. For each child, a branch holds a copy of the last element under that child,
// and the number of elements under it. A search descends into the first child whose last
// element is not before the target. The counts of the children that it skips add up to
// the rank, as a skiplist's spans do.
//
// Random heights keep a skiplist balanced, but a tree must rebalance itself. A full node
// splits in two, which may split its parent too. When the root splits, the tree gains a
// level. A node with fewer than 12 slots in use joins a neighbour. If the joined node
// would be too full, it takes some of the neighbour's slots instead.
//
// To work with a range of ranks, scores or members, first convert it to a [Window] of
// ranks with [Tree.ByRank], [Tree.ByScore] or [Tree.ByMember]. A Window can then be
// counted, reversed, paged, read or deleted.
//
// # Costs
//
//	Insert, Delete, UpdateScore   O(log n), however many scores are equal
//	Rank, Nth, ByScore, ByMember  O(log n)
//	Range                         O(log n), plus its length
//	Build, Clone                  O(n)
//
// A node keeps its scores and its members in separate arrays, so a search compares
// members only when scores are equal. Changing a score takes one search if the element
// stays within its leaf. Even a tree of one element takes a whole leaf, which is about
// 900 bytes with string members.
//
// A tree cannot find a member without its score. [github.com/redisds/redisds/zset.NewTree]
// adds a dict for that, and is what most programs want.
//
// # Departures from Redis
//
// Redis has no such structure: its sorted sets use the skiplist. A tree holds at most
// 2^31 - 1 elements, and panics past that.
package btree
