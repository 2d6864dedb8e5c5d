// Package ziplist implements Redis's ziplist: a sequence of strings and
// integers packed into one buffer, which can be walked in both directions.
//
// A linked list of short strings is mostly pointers. A ziplist has none, and
// spends as little as two bytes an entry on bookkeeping:
//
//	+---------+--------+-------+-------+-----+-------+----+
//	| zlbytes | zltail | zllen | entry | ... | entry | ff |
//	+---------+--------+-------+-------+-----+-------+----+
//
// zlbytes (4 bytes) is the size of the whole, zltail (4) the offset of the
// last entry, and zllen (2) the number of entries, or 65,535 for "count them".
//
// An entry is a prevlen, an encoding and the data. The prevlen is the size of
// the entry before, which is what makes walking backward possible: one byte
// if that is below 254, else fe and four bytes. The encodings are:
//
//	00pppppp                 a string of up to 63 bytes
//	01pppppp pppppppp        a string of up to 16,383 bytes
//	10000000 and 4 bytes     a longer string
//	f1 to fd                 the integers 0 to 12, with no data
//	fe, c0, f0, d0, e0       an integer of 8, 16, 24, 32, 64 bits
//
// String lengths are big-endian and all else little-endian. A value is stored
// as an integer only if it would print back the same, so "007" stays a string.
// The list ["hi", "300"] is:
//
//	13 00 00 00   19 bytes in all
//	0e 00 00 00   the last entry is at offset 14
//	02 00         two entries
//	00 02 68 69   nothing before; a string of 2 bytes; "hi"
//	04 c0 2c 01   4 bytes before; a 16-bit integer; 300
//	ff            the end
//
// # The cascade update
//
// When an entry of 254 bytes or more lands before one with a one-byte prevlen,
// that prevlen grows by four bytes. If its entry was 250 to 253 bytes long, it
// has now reached 254 itself, and the next prevlen must grow too, and so on. A
// delete can start the same chain. The whole cascade is measured first and
// made in one pass, so it takes O(n).
//
// # Costs and limits
//
//	Len, Size, a Cursor's step     O(1)
//	push or pop at either end      amortized O(1), cascades aside
//	Nth, Find                      O(n)
//	Insert, Replace, DeleteRange   O(n)
//
// Walking and moving bytes is cheap for a few kilobytes, and slow beyond. For a long
// sequence use package quicklist, which chains ziplists, and for fast indexing a
// slice. A ziplist holds at most [MaxSize] bytes. Deleting keeps the space until
// [List.Shrink].
//
// Indexes may be negative, and -1 is the last entry.
//
// # Departures from Redis
//
// The buffer has spare room before the header as well as after the end, so an
// edit moves only the shorter side. The length is also kept outside the
// buffer, so [List.Len] never has to count.
package ziplist
