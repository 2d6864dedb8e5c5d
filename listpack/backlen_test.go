package listpack

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

// longEntry returns a string, and its entry of the given size without a backlen.
func longEntry(size int) (value, entry string) {
	value = strings.Repeat("x", size-5)
	return value, string(binary.LittleEndian.AppendUint32([]byte{str32Tag}, uint32(len(value)))) + value
}

func TestBothBacklenWidthsAreReadAndEdited(t *testing.T) {
	for size, backlens := range map[int][2]string{
		1<<14 - 1: {"\x7f\xff", "\x00\xff\xff"},
		1<<21 - 1: {"\x7f\xff\xff", "\x00\xff\xff\xff"},
	} {
		long, entry := longEntry(size)
		narrow, wide := entry+backlens[0], entry+backlens[1]
		require.Equal(t, frame(1, wide), listOf(t, long).bytes(), "what is written")

		data := frame(5, narrow+"\x00\x01"+wide+narrow+narrow) // a zero follows the first narrow backlen
		values := []string{long, "0", long, long, long}
		for i := range values {
			var l List[string]
			require.NoError(t, l.UnmarshalBinary(data))
			want := slices.Clone(values)
			agrees := func() {
				require.NoError(t, l.Validate())
				require.True(t, slices.Equal(want, slices.Collect(l.Values())))
				for j, e := range l.Backward() {
					require.Zero(t, e.Compare(want[j]))
				}
			}
			agrees()
			require.NoError(t, l.Insert(i, "new"))
			want = slices.Insert(want, i, "new")
			agrees()
			require.NoError(t, l.Replace(i+1, "other"))
			want[i+1] = "other"
			agrees()
			l.DeleteRange(0, 1)
			l.PopBack()
			want = want[1 : len(want)-1]
			agrees()
		}
	}
}

func TestBothWidthsOfTheLargestBacklenAreRead(t *testing.T) {
	testkit.NeedsGigabytes(t)
	var l List[[]byte]
	for _, backlen := range []string{"\x7f\xff\xff\xff", "\x00\xff\xff\xff\xff"} {
		const size = 1<<28 - 1
		data := make([]byte, headerSize+size, headerSize+size+8)
		data = append(data, backlen+"\x07\x01\xff"...)
		copy(data, binary.LittleEndian.AppendUint32(nil, uint32(len(data))))
		copy(data[countField:], binary.LittleEndian.AppendUint32([]byte{2, 0, str32Tag}, size-5))
		require.NoError(t, l.UnmarshalBinary(data))
		c := l.Cursor(0)
		require.True(t, c.Next())
		assert.Equal(t, "7", c.Entry().String())
		require.True(t, c.Prev())
		text, _ := c.Entry().Bytes()
		assert.Equal(t, size-5, len(text))
	}
}

func TestBacklenOfAnyOtherWidthIsRefused(t *testing.T) {
	for size, backlens := range map[int][]string{
		127: {"\x00\xff"}, 16382: {"\x00\xff\xfe"}, 16383: {"\x7f", "\x00\xff", "\x00\x80\xff\xff"}, 16384: {"\x80\x80"},
	} {
		for _, backlen := range backlens {
			_, entry := longEntry(size)
			assert.ErrorIs(t, new(List[string]).UnmarshalBinary(frame(1, entry+backlen)), ErrCorrupt, "%d: %x", size, backlen)
		}
	}
}
