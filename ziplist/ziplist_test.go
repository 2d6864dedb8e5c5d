package ziplist

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

func xs(n int) string { return strings.Repeat("x", n) }

func listOf(t testing.TB, values ...string) *List[string] {
	t.Helper()
	l := new(List[string])
	for _, v := range values {
		require.NoError(t, l.PushBack(v))
	}
	return l
}

func marshal[T string | []byte](l *List[T]) []byte {
	data, _ := l.MarshalBinary()
	return data
}

func TestHoldsTheBytesThatRedisHeld(t *testing.T) {
	var l List[testkit.Text]
	for row, step := range testkit.Rows[testkit.Step](t, "testdata/ziplist.jsonl.gz") {
		var err error
		switch step.Op {
		case "new":
			l.Clear()
		case "push_front":
			err = l.PushFront(step.Value)
		case "push_back":
			err = l.PushBack(step.Value)
		case "insert":
			err = l.Insert(step.Index, step.Value)
		case "replace":
			err = l.Replace(step.Index, step.Value)
		case "delete":
			err = l.DeleteRange(step.Index, step.Count)
		case "merge":
			var other List[testkit.Text]
			for _, v := range step.Values {
				require.NoError(t, other.PushBack(v))
			}
			err = l.Merge(&other)
		default:
			t.Fatalf("row %d: unknown operation %q", row, step.Op)
		}
		require.NoError(t, err, "row %d", row)
		step.Check(t, row, &l)
	}
}

func TestCascadeOnInsertWidensEveryPrevlenInOnePass(t *testing.T) {
	const n = 20_000
	l := listOf(t, slices.Repeat([]string{xs(250)}, n)...)
	l.Shrink()
	allocated := testkit.Allocated(func() { require.NoError(t, l.PushFront(xs(251))) })
	assert.Equal(t, emptySize+254+n*257, l.Size())
	assert.Less(t, allocated, int64(6*l.Size()))
	assert.NoError(t, l.Validate())
}

func TestCascadeOnDeleteKeepsTheTailRight(t *testing.T) {
	l := listOf(t, xs(256), "b", xs(256))
	require.NoError(t, l.DeleteRange(1, 1))
	assert.Equal(t, headerSize+259, tailOf(l.bytes()))
	assert.Equal(t, []byte{0xfe, 3, 1, 0, 0}, l.bytes()[headerSize+259:][:5])
	assert.NoError(t, l.Validate())
}

func TestTinyInsertLeavesAWidePrevlenWide(t *testing.T) {
	l := listOf(t, xs(250), "end")
	require.NoError(t, l.PushFront(xs(251)))
	l.PopFront()
	before := l.Size()
	require.NoError(t, l.Insert(1, "7"))
	assert.Equal(t, before+2, l.Size())
	assert.Equal(t, "\xfe\x02\x00\x00\x00\x03end\xff", string(l.bytes()[l.Size()-10:]))
}

func TestIntegerStoredTooWideIsFoundByValue(t *testing.T) {
	var l List[string]
	require.NoError(t, l.UnmarshalBinary([]byte("\x0f\x00\x00\x00\x0a\x00\x00\x00\x01\x00"+"\x00\xc0\x05\x00"+"\xff")))
	c := l.Cursor(0)
	assert.True(t, c.Find("5", 1))
}

func TestNegative24BitIntegerAndLongStringLength(t *testing.T) {
	l := listOf(t, "-65523", xs(16384))
	assert.Equal(t, "\x00\xf0\x0d\x00\xff"+"\x05\x80\x00\x00\x40\x00", string(l.bytes()[headerSize:][:11]))
	assert.Equal(t, []string{"-65523", xs(16384)}, slices.Collect(l.Values()))
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	assert.Equal(t, testkit.AlmostIntegers(), slices.Collect(listOf(t, testkit.AlmostIntegers()...).Values()))
}

func TestLengthPastWhatTheHeaderCounts(t *testing.T) {
	zllen := func(l *List[string]) int { return int(binary.LittleEndian.Uint16(l.bytes()[lenField:])) }
	l := listOf(t, slices.Repeat([]string{"1"}, 70_000)...)
	assert.Equal(t, math.MaxUint16, zllen(l))

	var loaded List[string]
	require.NoError(t, loaded.UnmarshalBinary(marshal(l)))
	assert.Equal(t, 70_000, loaded.Len())
	require.NoError(t, loaded.DeleteRange(100, 10_000))
	assert.Equal(t, 60_000, zllen(&loaded))
	testkit.ShortDump(t, loaded.Dump)
}

func TestPassingTheLimitChangesNothing(t *testing.T) {
	testkit.NeedsGigabytes(t)
	l, chunk := listOf(t, xs(300), "1", xs(250), xs(250), xs(250)), xs(1<<20)
	l.Grow(MaxSize)
	for MaxSize-l.Size() > len(chunk)+maxOverhead {
		require.NoError(t, l.PushBack(chunk))
	}
	require.NoError(t, l.PushBack(chunk[:MaxSize-l.Size()-maxOverhead]))
	require.Equal(t, MaxSize, l.Size())

	head, n := slices.Clone(l.bytes()[:2000]), l.Len()
	_, removeErr := l.Remove("1", 0)
	for _, err := range []error{
		l.PushBack(""), l.PushFront(chunk), l.Insert(2, "1"), l.Replace(1, "one"), l.Merge(listOf(t, "")),
		l.DeleteRange(1, 1), removeErr, // their cascade would add more than they remove
	} {
		require.ErrorIs(t, err, ErrTooLarge)
	}
	assert.Equal(t, head, l.bytes()[:2000])
	assert.Equal(t, n, l.Len())
	require.NoError(t, l.Replace(1, "2"))
	assert.NoError(t, l.Validate())
}

func TestMergeWithItself(t *testing.T) {
	l := listOf(t, "a", xs(300))
	require.NoError(t, l.Merge(l))
	assert.Equal(t, []string{"a", xs(300), "a", xs(300)}, slices.Collect(l.Values()))
}

func TestRemoveCountsFromEitherEnd(t *testing.T) {
	for count, want := range map[int]string{0: "ab", 2: "ab1", -2: "1ab", 9: "ab", math.MinInt: "ab"} {
		l := listOf(t, "1", "a", "1", "b", "1")
		removed, err := l.Remove("1", count)
		require.NoError(t, err)
		assert.Equal(t, want, strings.Join(slices.Collect(l.Values()), ""))
		assert.Equal(t, 5-len(want), removed)
	}
}

func TestCursorEditsAndStepsOffBothEnds(t *testing.T) {
	l := listOf(t, "b", "x", "d")
	c := l.Cursor(0)
	assert.False(t, c.Prev())
	assert.False(t, c.Prev())
	require.NoError(t, c.Insert("a"))
	require.True(t, c.Find("x", 1))
	require.NoError(t, c.Replace(xs(300)))
	require.NoError(t, c.Delete())
	assert.Equal(t, "d", c.Value())
	assert.False(t, c.Next())
	assert.False(t, c.Next())
	require.NoError(t, c.Insert("e"))
	assert.Equal(t, []string{"a", "b", "d", "e"}, slices.Collect(l.Values()))
}

func TestMisusePanics(t *testing.T) {
	l := listOf(t, "a", "b")
	stale, off := l.Cursor(0), l.Cursor(2)
	assert.Panics(t, func() { off.Entry() })
	assert.Panics(t, func() { off.Find("a", 0) })
	assert.Panics(t, func() { l.Nth(2) })
	assert.Panics(t, func() { l.Grow(-1) })
	assert.Panics(t, func() { _ = l.Insert(-3, "c") })
	assert.Panics(t, func() { _ = l.DeleteRange(0, -1) })
	assert.Panics(t, func() {
		for range l.All() {
			l.PopBack()
		}
	})
	assert.Panics(t, func() { stale.Next() })
}

func TestReadingAndSteadyQueueingDoNotAllocate(t *testing.T) {
	l := listOf(t, slices.Repeat([]string{"field", "123456", xs(100), "7"}, 50)...)
	scratch := make([]byte, 0, 100)
	testkit.NoAllocs(t, func() {
		for _, e := range l.All() {
			scratch = e.AppendTo(scratch[:e.Compare("zz")+1])
		}
		c := l.Cursor(0)
		c.Find(xs(0), 2)
	})
	testkit.NoAllocs(t, func() {
		for range 1000 {
			_ = l.PushBack("field")
			_ = l.DeleteRange(0, 1)
		}
	})
}

func TestHeadOperationsDoNotMoveTheRest(t *testing.T) {
	l := listOf(t, slices.Repeat([]string{"value"}, 1000)...)
	moves := 0
	for i := range 5000 {
		end := &l.bytes()[l.end()]
		require.NoError(t, l.PushFront("value"))
		if i%2 == 0 {
			l.PopFront()
		}
		if end != &l.bytes()[l.end()] {
			moves++
		}
	}
	assert.Less(t, moves, 20)
}

func TestValueMayBeAViewOfTheListItself(t *testing.T) {
	for at := range 4 {
		var l List[[]byte]
		want := []string{"first", "second", "third"}
		l.Grow(200)
		for _, v := range append([]string{xs(40)}, want...) {
			require.NoError(t, l.PushBack([]byte(v)))
		}
		l.PopFront() // so that there is room at both ends
		c := l.Cursor(1)
		view, _ := c.Entry().Bytes()
		require.NoError(t, l.Insert(at, view))
		var got []string
		for v := range l.Values() {
			got = append(got, string(v))
		}
		assert.Equal(t, slices.Insert(want, at, "second"), got)
	}
}

func TestUnmarshalTrustedCountsWhatTheHeaderCannot(t *testing.T) {
	var l, copied List[string]
	for _, n := range []int{70_000, 3} {
		l.Clear()
		for range n {
			require.NoError(t, l.PushBack("1"))
		}
		data, _ := l.MarshalBinary()
		copied.UnmarshalTrusted(data)
		assert.Equal(t, n, copied.Len())
		require.NoError(t, copied.Validate())
	}
}
