// Package rdb reads and writes Redis's snapshot files, and the payloads of DUMP and
// RESTORE. To save or load a whole database, use the methods of package keyspace.
//
//	"REDIS0009"  [fe db]  { [fc deadline] [f8 idle | f9 frequency]  type key value }  ff  CRC-64
//
// The type byte gives a value's encoding too, so a compact value is stored as the
// very bytes it has in memory. Lengths take 1, 2, 5 or 9 bytes; a string may instead
// be a small integer, or compressed with LZF.
//
// A [Reader] takes versions 1 to 12, which is Redis 7.4, with every encoding of the
// five types. It reads a key at a time, checks everything, and allocates only in
// proportion to the bytes that have really arrived. A [Writer] writes version 9,
// which Redis 5 and later load.
//
// Streams, module values, TTLs on hash fields and functions have no object here.
// Each is an [Error] that wraps [ErrUnsupported], after which reading can usually
// go on. Empty collections and auxiliary fields, such as the writer's version, are
// passed over, as is anything after the checksum.
package rdb
