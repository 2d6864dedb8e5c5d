// Package command runs Redis commands, given as strings, on a [keyspace.DB].
//
//	reply, err := command.Do(db, "ZADD", "board", "1", "ann")
//
// It is a thin table over the typed API, for tools, for tests and for code that
// already speaks Redis. There is no network server. Replies and error messages
// are those of Redis 6.2.
//
// [Names] lists the commands: those for strings, lists, hashes, sets, sorted sets,
// bitmaps, HyperLogLogs, places, keys and expiry, less the blocking ones; the SCAN
// family; OBJECT, DEBUG OBJECT and MEMORY USAGE; PING, ECHO, DBSIZE, FLUSHALL and
// FLUSHDB; and CONFIG GET and SET for the encoding limits and the maxmemory
// settings.
//
// There is one database, number 0. A negative count for SRANDMEMBER and its kin,
// which makes a reply of any size from a tiny key, is refused past 4,194,304.
package command
