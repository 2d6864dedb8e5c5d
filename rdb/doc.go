// Package rdb reads and writes Redis's snapshot files, and the payloads of DUMP and
// RESTORE.
//
// A structure full of pointers cannot be copied to disk, and rebuilding one from commands
// is slow. A snapshot lists the keys one after another, each in the form that is quickest
// to load. Below, square brackets mark an optional part, braces a repeated part, and fe,
// fc, f8, f9 and ff are opcodes in hexadecimal:
//
//	"REDIS0009"  [fe db]  { [fc deadline] [f8 idle | f9 frequency]  type key value }  ff  CRC-64
//
// The type byte also gives the value's encoding. A ziplist or an intset is stored as the
// same bytes that it has in memory, and any other collection as a count followed by its
// elements. A length takes 1, 2, 5 or 9 bytes. A string is a length and its bytes, unless
// it is stored as a small integer or compressed with LZF. A DUMP payload is one type and
// value, followed by a version and a CRC-64.
//
// A [Reader] reads the files of Redis and of Valkey, of any version, with every encoding
// of the six types that the two share. A [Writer] writes version 9, which Redis 5 and
// later load.
//
// # Streams
//
// A stream is stored as its nodes, which are listpacks, then its counters, and then each
// consumer group with its pending entries and its consumers. Unlike the other
// collections, a stream remains a key when it is empty.
//
// Version 9 cannot hold most of the counters, so a stream is written in version 10, as
// Redis 7.0 writes it. [Marshal] uses version 10 only for streams. A file's version comes
// before its keys, so call [Writer.AllowStreams] first if the file will hold a stream.
//
// Redis has five type bytes for streams. This table gives each one, the Redis release or
// RDB version that added it, and how a Reader treats it:
//
//	15  Redis 5     the missing counters are worked out from the entries
//	19  Redis 7.0   nothing is lost
//	21  Redis 7.2   each consumer's active time is dropped, and its seen time is kept
//	26  version 13  as 21, but unsupported if it has had idempotent producers, or
//	                has other settings for them than Redis's defaults
//	27  version 14  as 26, but also unsupported if it has entries released by XNACK
//
// # Costs
//
// Reading and writing take time in proportion to the bytes, and hold one key at a time.
// The format has no index, so to find a key you must read all the keys before it. The
// checksum comes last, so a file is known to be intact only once it has been read to the
// end. To save or load a whole database, use the methods of package keyspace.
//
// Because of compression, a key can take far more memory than it takes bytes in the file.
// [Reader.SetLimit] limits the memory of each key.
//
// # Departures from Redis
//
// All input is always validated. Memory is allocated in proportion to the bytes that have
// been read, and not to the lengths that the input declares. If a stream of type 15
// declares a length greater than its number of entries, the length is corrected; Redis
// keeps the wrong number.
//
// Package object cannot represent the following: arrays, Valkey's path hashes, hashes
// that are stored with a template of field names, TTLs on fields or members, functions,
// the values and metadata of modules, a string above 512 MiB, and a ziplist or listpack
// above 1 GiB. For each, a Reader returns an [Error] that wraps [ErrUnsupported], and
// reading can usually continue.
//
// These are skipped without an error: empty collections, a cluster's slot information,
// auxiliary fields such as the writer's version, and anything after the checksum.
//
// Reading cannot continue after an unknown type or opcode, since its length is unknown
// too. Up to RDB version 12, which Redis 7.4 writes, the error is [ErrCorrupt]. In a
// later version it is [ErrUnsupported], and names the server, the version and the unknown
// number.
package rdb
