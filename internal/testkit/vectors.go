package testkit

import (
	"compress/gzip"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"hash/crc32"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

// Text is a recorded string, in which each character stands for one byte.
type Text string

// UnmarshalText turns characters back into bytes.
func (t *Text) UnmarshalText(text []byte) error {
	var b []byte
	for _, r := range string(text) {
		b = append(b, byte(r))
	}
	*t = Text(b)
	return nil
}

// A Step is one recorded operation on a byte-level structure, and what Redis
// held after it.
type Step struct {
	Op, Case     string
	Index, Count int
	Value        Text
	Values       []Text
	Changed      bool

	Len, Size int
	CRC32     uint32
	Hex       string
}

// Rows reads a gzipped JSON Lines recording.
func Rows[T any](t testing.TB, path string) []T {
	t.Helper()
	file, err := os.Open(path)
	require.NoError(t, err)
	defer func() { require.NoError(t, file.Close()) }()
	text, err := gzip.NewReader(file)
	require.NoError(t, err)

	var steps []T
	for rows := json.NewDecoder(text); rows.More(); {
		var step T
		require.NoError(t, rows.Decode(&step))
		steps = append(steps, step)
	}
	require.NotEmpty(t, steps)
	return steps
}

// A Structure is what a Step describes.
type Structure interface {
	encoding.BinaryMarshaler
	Len() int
	Validate() error
}

// Check fails unless s holds the bytes that Redis held at the given row.
func (step *Step) Check(t *testing.T, row int, s Structure) {
	t.Helper()
	require.NoError(t, s.Validate(), "row %d", row)
	data, err := s.MarshalBinary()
	require.NoError(t, err)
	if step.Hex != "" {
		require.Equal(t, step.Hex, hex.EncodeToString(data), "row %d", row)
	}
	require.Equal(t, step.Len, s.Len(), "row %d", row)
	require.Len(t, data, step.Size, "row %d", row)
	require.Equal(t, step.CRC32, crc32.ChecksumIEEE(data), "row %d", row)
}
