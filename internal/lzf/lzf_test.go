package lzf

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

func TestReadsEveryKindOfInstruction(t *testing.T) {
	block := "\x02abc" + "\x20\x02" + "\xe0\x01\x00"
	got, err := Decompress([]byte("kept:"), []byte(block), 16)
	require.NoError(t, err)
	assert.Equal(t, "kept:abcabccccccccccc", string(got))
}

func TestRepetitionCompressesAndNoiseBarelyGrows(t *testing.T) {
	text := bytes.Repeat([]byte("user:1000 "), 800)
	assert.Less(t, len(Compress(nil, text)), len(text)/50)

	noise, r := make([]byte, 1<<16), testkit.Rand()
	for i := range noise {
		noise[i] = byte(r.Uint32())
	}
	assert.LessOrEqual(t, len(Compress(nil, noise)), len(noise)+len(noise)/32)
}

func TestRefusesMalformedBlocks(t *testing.T) {
	for name, c := range map[string]struct {
		block string
		size  int
	}{
		"literals cut short":       {"\x02ab", 3},
		"reference cut short":      {"\x00a\x20", 4},
		"long reference cut short": {"\x00a\xe0\x00", 10},
		"reference before start":   {"\x00a\x20\x01", 4},
		"more than stated":         {"\x00a\x20\x00", 3},
		"less than stated":         {"\x00a", 2},
		"size out of proportion":   {"\x00a", math.MaxInt},
		"negative size":            {"", -1},
	} {
		_, err := Decompress(nil, []byte(c.block), c.size)
		assert.ErrorIs(t, err, ErrCorrupt, name)
	}
}

func FuzzRoundTrip(f *testing.F) {
	for _, gap := range []int{0, 1, 261, 262, 263, maxDistance - 4, maxDistance - 3, maxDistance - 2} {
		f.Add([]byte("abc" + strings.Repeat("-", gap) + "abc"))
	}
	f.Add([]byte{})
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := Decompress(nil, Compress(nil, data), len(data))
		require.NoError(t, err)
		require.True(t, bytes.Equal(data, got))
	})
}

func FuzzDecompress(f *testing.F) {
	f.Add([]byte("\x02abc\x20\x02\xe0\x01\x00"), 16)
	f.Add([]byte("\x00a"), 1<<30)
	f.Fuzz(func(t *testing.T, block []byte, size int) {
		got, err := Decompress(nil, block, size)
		require.LessOrEqual(t, cap(got), 2*maxExpansion*(len(block)+1))
		if err == nil {
			require.Len(t, got, size)
		} else {
			require.ErrorIs(t, err, ErrCorrupt)
		}
	})
}
