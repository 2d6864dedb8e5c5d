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
// len is the length of the content. alloc is the capacity: the content plus the spare
// room. Both fields are little-endian, and have the smallest width that can hold alloc.
// The low three bits of flags give that width as the header's type:
//
//	type   flags   header     holds
//	5      0       1 byte     up to 31 bytes; len is the top five bits of flags, and there is no alloc
//	8      1       3 bytes    up to 255
//	16     2       5 bytes    up to 65,535
//	32     3       9 bytes    up to 4 GiB - 1
//	64     4       17 bytes   anything longer
//
// # Growing and shrinking
//
// When an append does not fit, the capacity becomes twice the new length. If the new
// length is over 1 MiB, the capacity becomes that length plus 1 MiB. Shortening a string
// keeps the space for the next append, and [String.Shrink] frees it.
//
// # Costs
//
//	Len, Cap, Bytes, Clear      O(1)
//	Append, SetRange            amortized O(1) for each byte
//	Keep, Trim, Shrink, Clone   O(n)
//
// The price of cheap appends is the spare room: a string may hold twice the memory
// that it needs, or far more after it was shortened. If you do not need Redis's
// bytes, [strings.Builder] or [bytes.Buffer] will do.
//
// # Departures from Redis
//
// Redis rounds alloc up to the size that its allocator returned. Here alloc is exactly
// what the growth rule gives. Redis also relies on realloc to extend a large buffer in
// place. Go has no realloc, so a String longer than 1 MiB allocates extra memory after
// its buffer, up to the size of the string, and later grows into it. alloc does not count
// that memory.
package sds
