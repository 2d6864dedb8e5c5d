// Package hyperloglog implements Redis's HyperLogLog, which estimates the number of
// distinct elements with a standard error of 0.81 %. It takes about 12 KiB at most,
// however many elements there are. The type [Sketch] is one HyperLogLog. It has the same
// bytes as in Redis, so GET and SET can copy it from and to a Redis server.
//
// An exact count must remember every element in order to recognize a repeat. An estimate
// does not have to.
//
// Among n random numbers, the longest run of trailing zero bits is about log₂ n bits
// long, and a repeated number does not change it. So the longest run gives an estimate of
// n, but a very rough one. A HyperLogLog therefore keeps 16,384 such maximums, in
// counters called registers. The low 14 bits of an element's hash choose a register. The
// element's rank is the number of trailing zeros in the other bits, plus one. Each
// register keeps the highest rank that it has seen:
//
//	hash   ...0110 1000   00000000000101
//	          rank 4      register 5       registers[5] = max(registers[5], 4)
//
// The count is estimated from how many registers hold each rank, by Otmar Ertl's method.
// To merge two HyperLogLogs into that of their union, take the larger value of each
// register.
//
// # Bytes
//
// The header has 16 bytes: "HYLL", a byte that is 0 for the dense encoding and 1 for the
// sparse one, three unused bytes, and the cached count in 8 little-endian bytes. The top
// bit of the cached count is set when that count is stale.
//
// The dense encoding packs each register into six bits, lowest bit first. With few
// elements nearly all registers are zero, so a HyperLogLog starts in the sparse encoding,
// which stores runs of equal registers:
//
//	00xxxxxx            1 to 64 zeros
//	01xxxxxx xxxxxxxx   1 to 16,384 zeros
//	1vvvvvxx            1 to 4 registers of rank 1 to 32
//
// It changes to the dense encoding when it would grow past 3,000 bytes, or needs a rank
// above 32. It never changes back.
//
// # Costs
//
//	Add            O(1) when dense, with no allocation; a walk of the runs when sparse
//	Count, Merge   a pass over the registers
//
// A HyperLogLog cannot list its elements, remove one, or say whether one was added. For
// any of those, or for an exact count, use a set.
//
// # Departures from Redis
//
// [Sketch.Count] writes nothing, so concurrent readers can share a Sketch.
// [Sketch.CacheCount] also stores the result in the header, as PFCOUNT does.
// [Sketch.UnmarshalBinary] checks every register before it accepts the bytes.
package hyperloglog
