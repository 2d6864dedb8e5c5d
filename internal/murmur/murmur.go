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
	h, rest := seed^uint64(len(data))*multiplier, data
	for ; len(rest) >= 8; rest = rest[8:] {
		h = (h ^ fold(word(rest)*multiplier)*multiplier) * multiplier
	}
	switch {
	case len(rest) == 0:
	case len(data) > 8: // the last eight bytes, less those already hashed
		h = (h ^ word(data[len(data)-8:])>>(64-8*len(rest))) * multiplier
	default:
		for i := range len(rest) {
			h ^= uint64(rest[i]) << (8 * i)
		}
		h *= multiplier
	}
	return fold(fold(h) * multiplier)
}

func word[T bytestring.Type](b T) uint64 {
	_ = b[7] // one bounds check, so that the eight loads become one
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}

func fold(x uint64) uint64 { return x ^ x>>shift }
