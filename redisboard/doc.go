// Package redisboard keeps a leaderboard in Redis or Redis Cluster, so that the replicas
// of a service can share it.
//
// A [Board] has the same rules, queries and results as a [zset.Leaderboard], but its
// methods also take a context and return an error. Each method is one call of a Lua
// script, so it is atomic and takes one round trip. It costs the server O(log n) plus the
// length of its result. Only [Board.Restore] of a large board takes more round trips. If
// the server does not have the script, as after a restart, a failover or SCRIPT FLUSH,
// one more round trip sends it.
//
// # Why ZADD is not enough
//
// Redis orders members with equal scores by their bytes, but a leaderboard lists first
// whoever reached the score first. Packing a timestamp into the score would leave fewer
// digits for the score itself. So a board gives each new score an arrival number, and
// puts that number in front of the member in the sorted set, where it affects only the
// order of ties. A hash maps each member to its arrival number and score. In this picture
// the scores are negated, so that the highest comes first:
//
//	members (hash)          order (sorted set)
//	ann -> (3, 25)          -25   (2, 25) bob
//	bob -> (2, 25)          -25   (3, 25) ann
//	cy  -> (1, 10)          -10   (1, 10) cy
//
// Finding a member's position takes HGET and ZRANK. If ties share a place, the place
// comes from a ZCOUNT of the better scores. Neither iterates over the ties, however many
// there are.
//
// # Retries
//
// When a connection breaks or times out, go-redis sends the request again, though the
// server may have run it. Points must not be added twice, so every write stores a
// receipt: a key that holds the request's sequence number and its reply. If a request
// finds its own receipt, it returns the stored reply and changes nothing.
//
// A Board needs one receipt key for each write that is in progress, and reuses the keys.
// Their number therefore depends on how many writes run at once, and not on the rate of
// writes. Each takes about 250 bytes, plus the board's name and one byte for each
// submission of a [Board.SubmitAll]. A receipt expires ten minutes after its last use,
// and a timeout stops the client from resending after five. A program that opens a new
// Board for each request reuses no keys, so Redis holds a receipt for every such write of
// the last ten minutes.
//
// If a call fails with a network or context error, the write was applied completely or
// not at all, and the caller cannot tell which. Calling the method again makes a new
// write, which the receipt does not cover.
//
// # Limits
//
//   - A Redis score is a double. An integer score or sum beyond ±2^53 fails with
//     [zset.ErrOverflow]. Floats behave as in Go, with infinities and negative zero.
//   - All of a board's keys are in one hash slot. A cluster can spread different boards
//     over its nodes, but not the members of one board. While that slot is being moved,
//     calls may fail with TRYAGAIN.
//   - Replication is asynchronous, so a failover can lose the latest changes. A change and
//     its receipt are lost or kept together.
//   - Set maxmemory-policy to noeviction. If some of a board's keys are evicted, its
//     methods fail with [zset.ErrCorrupt] until it is restored or cleared. If a receipt
//     is evicted, a resent write can be applied twice.
//
// # Stored format, version 1
//
// Every later release will open this format. A board named NAME has these keys:
//
//	{redisboard:NAME}:meta       hash        the fields below
//	{redisboard:NAME}:members    hash        member -> record
//	{redisboard:NAME}:order      sorted set  record + member, by sort key
//
// A record is 16 bytes: the arrival number and the score, each a big-endian IEEE 754
// double. The sort key is the score, negated unless the lowest comes first, so the best
// entry always has rank 0. A string member is its bytes, and an integer is in decimal.
// The fields of the meta key are text:
//
//	format      1
//	rules       scoring=keep-best|add-up|keep-latest order=highest-first|lowest-first
//	            ties=first-come|shared max-entries=N members=TYPE scores=TYPE
//	size        the number of members
//	arrivals    the last arrival number given out
//	expire-at   when the three keys expire, in Unix milliseconds; absent if they never do
//
// The rules are one line, in which a TYPE is a kind and a size, such as string, uint32 or
// float64. Two more kinds of key expire ten minutes after their last use:
//
//	{redisboard:NAME}:receipt:ID                  a sequence number as a double, and a reply
//	{redisboard:NAME}:staged:ID:members, :order   the board that a Restore is building
//
// The name is not escaped. If it has a closing brace, the hash tag ends there, which is
// the same place in every key of the board.
package redisboard
