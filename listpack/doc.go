// Package listpack implements the listpack, which replaced the ziplist in Redis 7:
// a sequence of strings and integers in one buffer, with no cascade update.
//
//	+-----------+-----------+-------+-----+-------+----+
//	| bytes (4) | count (2) | entry | ... | entry | ff |
//	+-----------+-----------+-------+-----+-------+----+
//
// A ziplist entry starts with the size of the one before, so changing one entry can
// change the next, and the next. A listpack entry ends with its own size, the
// backlen, and knows nothing of its neighbours. The backlen is read from its last
// byte, seven bits at a time, until a byte has its top bit clear.
//
//	0xxxxxxx                 an integer from 0 to 127
//	110xxxxx xxxxxxxx        a 13-bit integer
//	f1, f2, f3, f4           an integer of 16, 24, 32, 64 bits
//	10pppppp                 a string of up to 63 bytes
//	1110pppp pppppppp        a string of up to 4,095 bytes
//	f0 and 4 bytes           a longer string
//
// Whatever takes whole bytes is little-endian. A count of 65,535 means "count
// them". The bytes depend only on the values, never on the edits that led there.
//
// Pushing and popping at the back take amortized O(1), and other edits O(n). A
// listpack holds at most [MaxSize] bytes. Indexes may be negative, and -1 is the
// last entry. The objects here follow Redis 6.2 and use ziplists; listpacks are for
// reading Redis 7's data, and for comparison.
package listpack
