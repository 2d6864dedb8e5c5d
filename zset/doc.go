// Package zset implements Redis's sorted set, and a [Leaderboard] on top of it.
//
// A sorted set gives each member one score, and answers two kinds of question: what is
// this member's score, and who is at these ranks or between these scores. No single
// structure answers both quickly, so it uses two:
//
//	dict       ann: 10     cy: 25     bob: 25
//	skiplist   head -> (10, ann) -> (25, bob) -> (25, cy) -> end
//
// The dict gives the score of a member. With that score, the skiplist can find the
// member, since it is sorted by score and then by member. [NewTree] uses a B+ tree
// instead of the skiplist, and so does every Leaderboard. docs/performance.md compares
// their speed.
//
// A range query has two steps. First [Set.ByRank], [Set.ByScore] or [Set.ByMember]
// converts the range to a [Window] of ranks. Then you can count the window, reverse it,
// take one page of it, read its members or delete them. That covers all of Redis's range
// commands.
//
// In a [Set], the lowest score has rank 0, and there are no locks. A Leaderboard gives
// the best score place 1, and is safe for concurrent use.
//
// # Costs
//
//	Score, Contains, Random          O(1)
//	Add, IncrBy, Delete, Rank, Nth   O(log n)
//	ByScore, ByMember                O(log n), which also counts the range
//	Range                            O(log n), plus its length
//
// Each change updates both structures, and both take memory. If scores seldom change,
// sort a slice; if only the lowest matters, use [container/heap]. For many small sets,
// the ZSet of package object is far more compact.
//
// # Departures from Redis
//
// Members may be of any comparable type, and scores of any number type. Integer
// scores are exact, and overflow is an error.
package zset
