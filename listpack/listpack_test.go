package listpack

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func listOf(t require.TestingT, values ...string) *List[string] {
	l := new(List[string])
	for _, v := range values {
		require.NoError(t, l.PushBack(v))
	}
	return l
}

func TestHoldsTheBytesThatRedisHeld(t *testing.T) {
	var l List[testkit.Text]
	for row, step := range testkit.Rows[testkit.Step](t, "testdata/listpack.jsonl.gz") {
		require.NoError(t, map[string]func() error{
			"new":        func() error { l.Clear(); return nil },
			"push_front": func() error { return l.PushFront(step.Value) },
			"push_back":  func() error { return l.PushBack(step.Value) },
			"insert":     func() error { return l.Insert(step.Index, step.Value) },
			"replace":    func() error { return l.Replace(step.Index, step.Value) },
			"delete":     func() error { l.DeleteRange(step.Index, step.Count); return nil },
		}[step.Op](), "row %d", row)
		step.Check(t, row, &l)
	}
}

func TestAgreesWithASliceWhateverTheHistory(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, model := listOf(t), []string{}
		t.Repeat(map[string]func(*rapid.T){
			"insert": func(t *rapid.T) {
				for _, v := range rapid.SliceOfN(testkit.Value(), 1, 3).Draw(t, "values") {
					i := rapid.IntRange(0, len(model)).Draw(t, "i")
					require.NoError(t, l.Insert(i, v))
					model = slices.Insert(model, i, v)
				}
			},
			"find and edit": func(t *rapid.T) {
				v, c := rapid.SampledFrom(append(model, "absent")).Draw(t, "v"), l.Cursor(0)
				i := slices.Index(model, v)
				if c.Prev(); c.Find(v, 1) {
					model[i] = testkit.Value().Draw(t, "new")
					require.NoError(t, c.Replace(model[i]))
					require.NoError(t, c.Insert(v))
					c.Delete()
					require.Equal(t, i, c.Index())
				} else {
					require.Negative(t, i)
				}
			},
			"pop both": func(t *rapid.T) {
				for _, pop := range []func() (string, bool){l.PopFront, l.PopBack} {
					v, ok := pop()
					if require.Equal(t, len(model) > 0, ok); ok {
						require.Equal(t, model[0], v)
						model = testkit.Reversed(model[1:])
					}
				}
			},
			"copy": func(*rapid.T) { l = l.Clone(); l.Shrink() },
			"": func(t *rapid.T) {
				require.NoError(t, l.Validate())
				require.Equal(t, listOf(t, model...).bytes(), l.bytes())
				testkit.SameSlice(t, model, slices.Collect(l.Values()))
				for i, e := range l.Backward() {
					require.Equal(t, model[i], string(e.AppendTo(nil)))
					n, numeric := e.Int()
					require.Equal(t, strconv.FormatInt(n, 10) == model[i], numeric)
				}
			},
		})
	})
}

func TestBacklenWidensWhereRedisWidensIt(t *testing.T) {
	for size, want := range map[int]int{127: 1, 128: 2, 16382: 2, 16383: 3, 2097150: 3, 2097151: 4, 268435454: 4, 268435455: 5} {
		assert.Equal(t, want, backlenSize(size), size)
	}
}

func TestLengthPastWhatTheHeaderCounts(t *testing.T) {
	data, _ := listOf(t, slices.Repeat([]string{"1"}, 70_000)...).MarshalBinary()
	var l List[[]byte]
	require.NoError(t, l.UnmarshalBinary(data))
	assert.Equal(t, 70_000, l.Len())
	assert.Contains(t, testkit.ShortDump(t, l.Dump), "count=65535")
	assert.InEpsilon(t, l.Size(), l.MemoryUsage(), 0.1)
}

func TestStrideLimitAndMisuse(t *testing.T) {
	l := listOf(t, "a", "b", "b", "c")
	c := l.Cursor(0)
	assert.True(t, c.Find("b", 2) && c.Index() == 2)
	assert.Panics(t, func() { c.Find("b", 0) })
	l.PopBack()
	assert.Panics(t, func() { c.Next() })
	assert.Panics(t, func() { l.Nth(3) })
	if !testing.Short() {
		var huge List[[]byte]
		require.ErrorIs(t, huge.PushBack(make([]byte, MaxSize+100)), ErrTooLarge)
		assert.Zero(t, huge.Len())
	}
}

func frame(count int, entries string) []byte {
	b := binary.LittleEndian.AppendUint32(nil, uint32(len(emptyBytes)+len(entries)))
	return append(append(binary.LittleEndian.AppendUint16(b, uint16(count)), entries...), endMarker)
}

func TestUnmarshalRefusesBadBytes(t *testing.T) {
	for _, data := range [][]byte{
		nil, append(frame(0, ""), endMarker), frame(2, "\x01\x01"), frame(1, "\x01\x02"), frame(1, "\x01"), frame(1, "\xf5\x01"),
		frame(1, "\xff\x01"), frame(1, "\xe0"), frame(1, "\x85ab\x06"), frame(1, "\xf0\xff\xff\xff\xff\x05"), frame(1, "\xf4\x01\x09"),
	} {
		l := listOf(t, "kept")
		require.ErrorIs(t, l.UnmarshalBinary(data), ErrCorrupt, "%x", data)
		assert.Equal(t, "kept", l.Nth(0))
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	f.Add(listOf(f, "a", "7", "-300", "70000", "5000000000", strings.Repeat("x", 130)).bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		var l List[string]
		if err := l.UnmarshalBinary(data); err != nil {
			require.ErrorIs(t, err, ErrCorrupt)
			return
		}
		values := slices.Collect(l.Values())
		for i, e := range l.Backward() {
			require.Equal(t, values[i], e.String())
		}
		require.NoError(t, l.Insert(l.Len()/2, "x"))
		require.NoError(t, l.Validate())
	})
}
