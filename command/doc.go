// Package command runs Redis commands, given as strings, on a [keyspace.DB].
//
// An interactive prompt or a test suite has a command as a list of words. [Do] looks up
// the first word in a table, parses the rest, and calls the typed API, that is, the Go
// methods of packages keyspace and object:
//
//	"ZADD" "board" "1" "ann"  ->  keyspace.Update  ->  ZSet.AddIf  ->  int64(1)
//
// [Names] lists the commands. They are:
//
//   - the commands for strings, lists, hashes, sets, sorted sets, bitmaps, HyperLogLogs,
//     GEO, streams and their consumer groups, keys and expiry
//   - the SCAN family, DUMP and RESTORE
//   - OBJECT, DEBUG OBJECT and MEMORY USAGE
//   - PING, ECHO, DBSIZE, FLUSHALL and FLUSHDB
//   - CONFIG GET and CONFIG SET, for the encoding limits and the maxmemory settings
//
// docs/commands.md gives the equivalent Go code for each.
//
// Replies and error messages match Redis 6.2, or Redis 7.0 for streams. Commands and
// options that were added later, such as LMPOP and HSCAN NOVALUES, follow Redis 7.
//
// # Do has no connection
//
// Do never waits. BLPOP and the other blocking commands, and XREAD and XREADGROUP with
// BLOCK, validate their timeout argument and then reply at once, as they do inside MULTI.
// To wait, use [keyspace.DB.BlockingPop] and the other Blocking methods.
//
// Do has no MULTI, EXEC or WATCH. Use [keyspace.DB.Transact] and [keyspace.DB.Watch].
//
// Package [github.com/redisds/redisds/resp] serves the same commands on connections,
// to Redis clients such as go-redis. There, commands do wait, and transactions work.
//
// # Costs
//
// A command costs as much as the method that it calls, plus parsing its arguments and
// building its reply. The compiler cannot check the types of either. The typed API of
// package keyspace is faster.
//
// # Departures from Redis
//
// There are no scripts, subscriptions or TTLs on hash fields. There is one database,
// number 0. With a negative count, SRANDMEMBER, HRANDFIELD and ZRANDMEMBER could build a
// reply of any size from a tiny key, so a count below -4,194,304 is refused.
//
// When memory is full, a command is refused only if it actually tries to write, so SORT
// without STORE still works. Unlike in Redis, a consumer group cannot gain a pending
// entry or a consumer while memory is full. docs/fidelity.md lists every departure.
package command
