package quicklist

import (
	"cmp"
	"errors"
	"fmt"
)

// ErrOptions means that [Options] hold a value out of range.
var ErrOptions = errors.New("quicklist: invalid options")

// Options set the size and the compression of a list's nodes. The zero value gives
// Redis's defaults.
type Options struct {
	// Fill limits the size of a node, like list-max-ziplist-size. The values -1 to -5
	// allow 4, 8, 16, 32 and 64 KiB. A positive value allows that many entries, but no
	// more than 8 KiB. Zero means -2.
	Fill int

	// CompressDepth is the number of nodes at each end that stay uncompressed,
	// like list-compress-depth. Zero turns compression off.
	CompressDepth int
}

const (
	defaultFill = -2
	minFill     = -5

	emptyZiplistSize = 11
)

func (o Options) validate() error {
	if o.Fill < minFill {
		return fmt.Errorf("%w: Fill %d is below %d", ErrOptions, o.Fill, minFill)
	}
	if o.CompressDepth < 0 {
		return fmt.Errorf("%w: CompressDepth %d is negative", ErrOptions, o.CompressDepth)
	}
	return nil
}

func (o Options) fill() int { return cmp.Or(o.Fill, defaultFill) }

// maxSize returns the bytes that a node's ziplist may take.
func (o Options) maxSize() int {
	if o.Fill >= 0 {
		return 8 << 10
	}
	return 2 << 10 << -o.Fill
}

// allows reports whether a node may have that size and that many entries.
func (o Options) allows(size, count int) bool {
	return size <= o.maxSize() && (o.Fill <= 0 || count <= o.Fill)
}

// estimate returns Redis's estimate of the size of the entry for a value of n bytes. It
// is not exact, but using it makes nodes end at the same values as in Redis.
func estimate(n int) int {
	switch {
	case n < 64:
		return n + 2
	case n < 254:
		return n + 3
	case n < 16384:
		return n + 7
	}
	return n + 10
}
