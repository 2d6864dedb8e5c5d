// Package murmur implements Austin Appleby's MurmurHash64A, reading its input
// as little-endian on every machine, as Redis does.
package murmur

import "github.com/redisds/redisds/internal/bytestring"

const (
	multiplier = 0xc6a4a7935bd1e995
	shift      = 47
)

// Sum64 returns the hash of data under seed.
func Sum64[T bytestring.Type](data T, seed uint64) uint64 {
	h := seed ^ uint64(len(data))*multiplier
	for ; len(data) >= 8; data = data[8:] {
		word := uint64(data[0]) | uint64(data[1])<<8 | uint64(data[2])<<16 | uint64(data[3])<<24 |
			uint64(data[4])<<32 | uint64(data[5])<<40 | uint64(data[6])<<48 | uint64(data[7])<<56
		h = (h ^ fold(word*multiplier)*multiplier) * multiplier
	}
	if len(data) > 0 {
		for i := range len(data) {
			h ^= uint64(data[i]) << (8 * i)
		}
		h *= multiplier
	}
	return fold(fold(h) * multiplier)
}

func fold(x uint64) uint64 { return x ^ x>>shift }
