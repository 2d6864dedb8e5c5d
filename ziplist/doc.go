// Package ziplist implements Redis's ziplist: a sequence of strings and
// integers packed into one buffer, which can be walked in both directions.
//
// A linked list of short strings is mostly pointers. A ziplist has no pointers, and its
// overhead is as little as two bytes for each entry:
//
//	+---------+--------+-------+-------+-----+-------+----+
//	| zlbytes | zltail | zllen | entry | ... | entry | ff |
//	+---------+--------+-------+-------+-----+-------+----+
//
// zlbytes (4 bytes) is the size of the whole ziplist. zltail (4 bytes) is the offset of
// the last entry. zllen (2 bytes) is the number of entries. If zllen is 65,535, a reader
// must count the entries by walking them.
//
// An entry consists of a prevlen, an encoding and the data. The prevlen is the size of
// the previous entry, which makes it possible to walk backward. A size below 254 takes
// one byte. Any other size is written as the byte fe and four more bytes. The encodings
// follow, with p for each bit of a string's length:
//
//	00pppppp                 a string of up to 63 bytes
//	01pppppp pppppppp        a string of up to 16,383 bytes
//	10000000 and 4 bytes     a longer string
//	f1 to fd                 the integers 0 to 12, with no data
//	fe, c0, f0, d0, e0       an integer of 8, 16, 24, 32, 64 bits
//
// String lengths are big-endian, and all other numbers are little-endian. A value is
// stored as an integer only if that integer prints as the same text, so "007" stays a
// string. The list ["hi", "300"] is:
//
//	13 00 00 00   19 bytes in all
//	0e 00 00 00   the last entry is at offset 14
//	02 00         two entries
//	00 02 68 69   prevlen 0; a string of 2 bytes; "hi"
//	04 c0 2c 01   prevlen 4; a 16-bit integer; 300
//	ff            the end
//
// # The cascade update
//
// When an entry of 254 bytes or more is inserted before an entry with a one-byte prevlen,
// that prevlen grows by four bytes. If the second entry was 250 to 253 bytes long, it is
// now at least 254 bytes long itself. So the next prevlen must grow too, and so on. A
// delete can start the same cascade. The list first measures the whole cascade and then
// applies it in one pass, so it takes O(n).
//
// # Costs and limits
//
//	Len, Size, a Cursor's step     O(1)
//	push or pop at either end      amortized O(1), unless it cascades
//	Nth, Find                      O(n)
//	Insert, Replace, DeleteRange   O(n)
//
// Walking and moving bytes is cheap for a few kilobytes, and slow for more. For a long
// sequence use package quicklist, which links ziplists together. For fast indexing use a
// slice. A ziplist holds at most [MaxSize] bytes. Deleting entries does not free memory;
// call [List.Shrink] for that.
//
// Indexes may be negative, and -1 is the last entry.
//
// # Departures from Redis
//
// The buffer has spare room before the header as well as after the end. So an edit moves
// either the bytes before it or the bytes after it, whichever are fewer. The length is
// also kept outside the buffer, so [List.Len] never has to count.
package ziplist
