package ziplist

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// frame puts a header and an end marker around the bytes of some entries.
func frame(tail, count int, entries string) []byte {
	b := binary.LittleEndian.AppendUint32(nil, uint32(emptySize+len(entries)))
	b = binary.LittleEndian.AppendUint32(b, uint32(tail))
	b = binary.LittleEndian.AppendUint16(b, uint16(count))
	return append(append(b, entries...), endMarker)
}

func TestUnmarshalRefusesBadBytes(t *testing.T) {
	for name, data := range map[string][]byte{
		"no header":           nil,
		"wrong zlbytes":       append(frame(10, 0, ""), endMarker),
		"no end marker":       append(frame(10, 0, "")[:10], 0),
		"early end marker":    frame(10, 1, "\xff\xf1"),
		"wrong zltail":        frame(10, 2, "\x00\xf1\x02\xf1"),
		"wrong zllen":         frame(10, 2, "\x00\xf1"),
		"wrong prevlen":       frame(12, 2, "\x00\xf1\x03\xf1"),
		"prevlen cut short":   frame(10, 1, "\xfe\x00"),
		"unknown encoding":    frame(10, 1, "\x00\xc1\x00\x00"),
		"encoding is the end": frame(10, 1, "\x00\xff"),
		"integer cut short":   frame(10, 1, "\x00\xe0\x01"),
		"length cut short":    frame(10, 1, "\x00\x40"),
		"string cut short":    frame(10, 1, "\x00\x05abc"),
		"length overflows":    frame(10, 1, "\x00\x80\xff\xff\xff\xff"),
	} {
		l := listOf(t, "kept")
		require.ErrorIs(t, l.UnmarshalBinary(data), ErrCorrupt, name)
		assert.Equal(t, []string{"kept"}, slices.Collect(l.Values()), name)
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	f.Add(marshal(listOf(f)), uint8(0))
	f.Add(marshal(listOf(f, "a", "12", "-100", "300", "70000", "9000000", "5000000000")), uint8(3))
	f.Add(marshal(listOf(f, xs(300), "1", xs(250), xs(70))), uint8(1))
	f.Add(frame(10, 0xffff, "\xfe\x00\x00\x00\x00\x80\x00\x00\x00\x011"), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, at uint8) {
		var l List[string]
		if err := l.UnmarshalBinary(data); err != nil {
			require.ErrorIs(t, err, ErrCorrupt)
			require.Zero(t, l.Cap())
			return
		}
		require.Equal(t, data, marshal(&l))

		// Whatever is accepted must also survive editing.
		want, i := slices.Collect(l.Values()), int(at)%(l.Len()+1)
		require.NoError(t, l.Insert(i, xs(251)))
		require.NoError(t, l.Replace(i, "1"))
		require.NoError(t, l.DeleteRange(i, 1))
		require.NoError(t, l.Merge(&l))
		require.NoError(t, l.Validate())
		require.Equal(t, append(want, want...), slices.Collect(l.Values()))
	})
}
