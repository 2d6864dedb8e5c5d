// Package zset implements Redis's sorted set, and a [Leaderboard] on top of it.
//
// A sorted set gives each member one score, and answers two kinds of question:
// what is this member's score, and who is at these ranks or between these
// scores. No one structure does both quickly, so it has two:
//
//	dict       hash("bob") ------------+
//	                                   v
//	skiplist   head -> (ann, 10) -> (bob, 25) -> (cy, 25) -> end
//
// The skiplist holds the members, in order of score and then of member. The
// dict leads from a member to its place there. Looking up a score takes O(1);
// adding, re-scoring, deleting and ranking take O(log n); a range takes
// O(log n) plus its length.
//
// A range is first resolved to a [Window] of ranks, by [Set.ByRank],
// [Set.ByScore] or [Set.ByMember]. The window can then be counted, reversed,
// paged, read or deleted, which covers all of Redis's range commands.
//
// Ranks count from 0 at the lowest score, and a [Set] takes no locks. For
// places from 1 with the best first, shared by goroutines, use a Leaderboard.
//
// # Departures from Redis
//
// Members may be of any comparable type, and scores of any number type. Integer
// scores are exact, and overflow is an error. To give memory back, a set that
// has lost three quarters of its members rebuilds itself, so the cost of a
// delete is amortized.
package zset
