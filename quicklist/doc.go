// Package quicklist implements the structure behind Redis's lists: a doubly
// linked list whose nodes are ziplists.
//
// A linked list is cheap to edit, but is mostly pointers. A ziplist is compact, but an
// edit in its middle moves half of it. A quicklist keeps each ziplist small enough to
// edit quickly, and large enough that the pointers take little of the memory:
//
//	[a b c d] <-> [ LZF ] <-> [ LZF ] <-> [m n o]
//
// The fill, [Options.Fill], limits the bytes or the entries of a node. A push starts a
// new node when the node at that end is full. An insert into the middle of a full node
// splits it, and the pieces merge with their neighbours if they fit. A value larger than
// a whole node is stored in a plain node, which holds only the value's bytes.
//
// A queue is used mostly at its ends, so its middle can be compressed. With an
// [Options.CompressDepth] of d, the d nodes at each end stay uncompressed, and the others
// are compressed with LZF. A node also stays uncompressed if it is under 48 bytes, or if
// compression would save 8 bytes or less.
//
// # Costs
//
//	push or pop at either end   amortized O(1), whatever the node size
//	Nth, Insert, Replace        O(nodes + fill): skip whole nodes, then walk one
//	Range                       the same, plus its length
//	Index, Remove               O(n)
//
// With compression, a push or pop that adds or removes a node also compresses or
// decompresses another node. So pushes and pops that keep crossing the boundary between
// two nodes take O(fill) each, as in Redis.
//
// Values are packed, so each one is copied when it is stored and when it is read. If
// memory matters less than speed, or you need fast indexing, use a slice or a ring
// buffer.
//
// Indexes may be negative, and -1 is the last value.
//
// # Departures from Redis
//
// Reading a compressed node decompresses a copy and does not change the list, so readers
// can share a lock. Plain nodes come from Redis 7. If Replace makes a node too large, the
// node splits, whereas Redis 6.2 lets it grow.
package quicklist
