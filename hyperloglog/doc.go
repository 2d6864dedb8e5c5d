// Package hyperloglog counts distinct elements in at most 12 KiB, however many
// there are, with a standard error of 0.81 %. Its bytes are Redis's, so a sketch
// moves to and from a real server by GET and SET.
//
// An exact count must remember every element, to know a repeat. An estimate need not.
//
// Among n random numbers, the longest run of zero bits at the end is about log₂ n
// long, and seeing a number twice changes nothing. One such record is a wild
// guess, so 14 bits of each element's hash choose one of 16,384 registers, and the
// rest compete for that register's record:
//
//	hash   ...0110 1000   00000000000101
//	          rank 4      register 5       registers[5] = max(registers[5], 4)
//
// The count is estimated from how many registers hold each rank, by Otmar Ertl's
// method. The larger of each pair of registers gives the sketch of a union.
//
// # Bytes
//
// The header is "HYLL", a byte that is 0 for dense and 1 for sparse, three unused
// bytes, and the last count in 8 little-endian bytes, whose top bit marks it stale.
//
// A dense sketch packs its registers in six bits each, lowest bit first. A young
// sketch is nearly all zeros, so it starts sparse, as runs:
//
//	00xxxxxx            1 to 64 zeros
//	01xxxxxx xxxxxxxx   1 to 16,384 zeros
//	1vvvvvxx            1 to 4 registers of rank 1 to 32
//
// It becomes dense, for good, when it would pass 3,000 bytes or needs a higher rank.
//
// # Costs
//
//	Add            O(1) when dense, with no allocation; a walk of the runs when sparse
//	Count, Merge   a pass over the registers
//
// A sketch cannot list its elements, forget one, or say whether one was seen. For
// any of those, or for an exact count, use a set.
//
// # Departures from Redis
//
// Counting writes nothing, so readers can share a sketch; [Sketch.CacheCount] also
// stores the result, as PFCOUNT does. Bytes are checked whole when they are loaded.
package hyperloglog
