package rdb

import (
	"math"
	"strconv"

	"github.com/redisds/redisds/internal/lzf"
)

// maxString is the most bytes that one string may take in memory. On 32 bits it is
// 1 GiB, and on 64 it is no limit in practice.
const maxString = math.MaxInt/2 + 1

// shortBytes reads the commonest kind of string, if that comes next: a plain one of
// under 64 bytes that is already in the buffer.
func (in *input) shortBytes() (data []byte, ok bool) {
	rest := in.buf[in.at:]
	if len(rest) == 0 || rest[0] >= length14 || int(rest[0]) >= len(rest) || in.err != nil {
		return nil, false
	}
	end := 1 + int(rest[0])
	in.at += end
	return rest[1:end], true
}

// bytesUpTo reads a string in any of its forms, and returns it with its size. The result
// is valid until the next read. If the string is longer than most bytes, it is skipped
// without being decompressed or stored, and only its size is returned.
func (in *input) bytesUpTo(most int) (data []byte, size uint64) {
	var n int64
	switch first := in.byte(); first {
	case stringInt8:
		n = int64(int8(in.fixed(1)))
	case stringInt16:
		n = int64(int16(in.fixed(2)))
	case stringInt32:
		n = int64(int32(in.fixed(4)))
	case stringLZF:
		return in.expandUpTo(most)
	default:
		if first > stringLZF {
			in.unknown("form of a string, number", uint64(first-stringInt8))
		}
		if size = in.lengthFrom(first); size > uint64(most) {
			in.discard(size)
			return nil, size
		}
		return in.take(int(size)), size
	}
	in.scratch = strconv.AppendInt(in.scratch[:0], n, 10)
	return in.scratch, uint64(len(in.scratch))
}

// expandUpTo is bytesUpTo for a compressed string.
func (in *input) expandUpTo(most int) (data []byte, size uint64) {
	blockSize, size := in.length(), in.length()
	if !lzf.Plausible(blockSize, size) {
		in.corrupt("an lzf block of %d bytes cannot stand for %d", blockSize, size)
	}
	if size > uint64(most) || blockSize > math.MaxInt || in.err != nil {
		in.discard(blockSize)
		return nil, max(size, blockSize)
	}
	var err error
	in.scratch, err = lzf.Decompress(in.scratch[:0], in.take(int(blockSize)), int(size))
	in.check(err)
	return in.scratch, size
}

func (in *input) skipString() { in.bytesUpTo(0) }
