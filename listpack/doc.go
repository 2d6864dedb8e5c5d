// Package listpack implements the listpack, which replaced the ziplist in Redis 7:
// a sequence of strings and integers in one buffer, with no cascade update.
//
// Like a ziplist, it stores short values without the pointers of a linked list, and can
// still be read from either end:
//
//	+-----------+-----------+-------+-----+-------+----+
//	| bytes (4) | count (2) | entry | ... | entry | ff |
//	+-----------+-----------+-------+-----+-------+----+
//
// A ziplist entry starts with the size of the previous entry, so changing one entry can
// change the next one, and so on down the list. A listpack entry ends with its own size,
// called the backlen, and stores nothing about its neighbours. The backlen is read
// backward from its last byte, seven bits at a time, until a byte has its top bit clear.
//
// The first byte of an entry gives its encoding:
//
//	0xxxxxxx                 an integer from 0 to 127
//	110xxxxx xxxxxxxx        a 13-bit integer
//	f1, f2, f3, f4           an integer of 16, 24, 32, 64 bits
//	10pppppp                 a string of up to 63 bytes
//	1110pppp pppppppp        a string of up to 4,095 bytes
//	f0 and 4 bytes           a longer string
//
// Numbers that take whole bytes are little-endian. A count of 65,535 in the header means
// that the entries must be counted. The bytes depend only on the values, never on the
// order of the edits.
//
// For an entry of 2^14-1, 2^21-1 or 2^28-1 bytes, Redis 7 makes the backlen one byte
// wider than necessary, and later servers do not. This package reads both forms and keeps
// each as it is. New entries use the form of Redis 7.
//
// # Costs and limits
//
//	Len, Size, a Cursor's step   O(1)
//	PushBack, PopBack            amortized O(1)
//	Nth, Find, any other edit    O(n)
//
// Most edits take O(n) time, so a listpack suits a few kilobytes of data. For a queue or
// a long sequence, use package quicklist. A listpack holds at most [MaxSize] bytes.
// Indexes may be negative, and -1 is the last entry.
//
// # Departures from Redis
//
// The length is also kept outside the buffer, so [List.Len] never has to count. Package
// object follows Redis 6.2 and uses ziplists for its small collections. Listpacks are
// used for the nodes of a stream, for reading Redis 7's data, and for comparison with
// ziplists.
package listpack
