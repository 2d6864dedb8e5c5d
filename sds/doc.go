// Package sds implements Redis's simple dynamic string: a binary-safe,
// growable string whose length and capacity sit in a header before its bytes.
//
// A C string ends at its first zero byte, so it cannot hold binary data, and
// finding its length means reading all of it. An SDS records the length, and
// keeps spare room so that most appends do not reallocate. All of it is one
// buffer:
//
//	+-----+-------+-------+-----------+---+---------+
//	| len | alloc | flags | h e l l o | 0 | (spare) |
//	+-----+-------+-------+-----------+---+---------+
//
// len counts the content, and alloc the content plus the spare room. Both are
// little-endian and as narrow as alloc allows; the low three bits of flags say
// how narrow:
//
//	type   flags   header     holds
//	5      0       1 byte     up to 31 bytes; the length is the top of flags, and there is no alloc
//	8      1       3 bytes    up to 255
//	16     2       5 bytes    up to 65,535
//	32     3       9 bytes    up to 4 GiB - 1
//	64     4       17 bytes   the rest
//
// # Growing and shrinking
//
// When an append does not fit, the capacity becomes twice the new length, or
// the new length plus 1 MiB once that is smaller. Shortening keeps the space for
// the next append, and [String.Shrink] gives it back.
//
// # Costs
//
//	Len, Cap, Bytes, Clear      O(1)
//	Append, SetRange            amortized O(1) a byte
//	Keep, Trim, Shrink, Clone   O(n)
//
// The price of cheap appends is the spare room: a string may hold twice the memory
// that it needs, or far more after it was shortened. If you do not need Redis's
// bytes, [strings.Builder] or [bytes.Buffer] will do.
//
// # Departures from Redis
//
// Redis rounds alloc up to whatever its allocator handed out; here it is
// exactly what the rule says. Redis also counts on realloc to extend a large
// buffer in place. Go has no realloc, so past 1 MiB a String reserves up to
// as much again behind its buffer, and grows into that.
package sds
