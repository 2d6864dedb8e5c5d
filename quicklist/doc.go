// Package quicklist implements the structure behind Redis's lists: a doubly
// linked list whose nodes are ziplists.
//
// A linked list edits cheaply but is mostly pointers. A ziplist is compact, but
// an edit in its middle moves half of it. A quicklist keeps its ziplists small
// enough to edit and large enough for the pointers not to matter:
//
//	[a b c d] <-> [ LZF ] <-> [ LZF ] <-> [m n o]
//
// The fill says when a node is full, by bytes or by entries. A push starts a
// new node when the end one is full. An insert into the middle of a full node
// splits it, and the pieces merge with their neighbours where they fit. A
// value longer than a whole node gets a plain node, which holds just its bytes.
//
// Queues are used at their ends, so with a compress depth of d, every node but
// the d at each end is compressed with LZF. A node is left as it is if it is
// under 48 bytes, or if compressing saves no more than 8.
//
// # Costs
//
//	push or pop at either end   amortized O(1), whatever the node size
//	Nth, Insert, Replace        O(nodes + fill): skip whole nodes, then walk one
//	Range                       the same, plus its length
//	Index, Remove               O(n)
//
// With compression, a push or pop that adds or drops a node also compresses or
// decompresses one, so a stack that hovers at a node's edge pays O(fill) each time,
// as in Redis.
//
// Values are copied in and out, which is the price of packing them. If memory matters
// less than speed, or you need fast indexing, use a slice or a ring buffer.
//
// Indexes may be negative, and -1 is the last value.
//
// # Departures from Redis
//
// Reading a compressed node decompresses a copy and leaves the list alone, so
// readers can share a lock. Plain nodes come from Redis 7. A replaced value
// that overfills its node splits it, where Redis 6.2 lets the node grow.
package quicklist
