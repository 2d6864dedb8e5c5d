package listpack_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/listpack"
)

func ExampleList_Layouts() {
	var l listpack.List[string]
	_ = l.PushBack("hi")
	_ = l.PushBack("30000")
	for layout, value := range l.Layouts() {
		fmt.Printf("at %d: [% x] [% x] [% x] is %v\n", layout.Offset, layout.Encoding, layout.Data, layout.Backlen, value)
	}
	// Output:
	// at 6: [82] [68 69] [03] is hi
	// at 10: [f1] [30 75] [03] is 30000
}

func TestLayoutsCoverEveryByteOfTheEntries(t *testing.T) {
	var l listpack.List[string]
	for range l.Layouts() {
		require.Fail(t, "an empty list has no entries")
	}
	values := []string{"", "7", "-100", "70000", strings.Repeat("a", 300), "9000000000", strings.Repeat("b", 20_000)}
	for _, v := range values {
		require.NoError(t, l.PushBack(v))
	}
	raw, err := l.MarshalBinary()
	require.NoError(t, err)

	joined := slices.Clone(raw[:6])
	var got []string
	var sizes [][3]int
	for layout, value := range l.Layouts() {
		assert.Equal(t, len(joined), layout.Offset)
		joined, got = slices.Concat(joined, layout.Encoding, layout.Data, layout.Backlen), append(got, value.String())
		sizes = append(sizes, [3]int{len(layout.Encoding), len(layout.Data), len(layout.Backlen)})
	}
	assert.Equal(t, raw, append(joined, 0xff))
	assert.Equal(t, values, got)
	assert.Equal(t, [][3]int{{1, 0, 1}, {1, 0, 1}, {2, 0, 1}, {1, 3, 1}, {2, 300, 2}, {1, 8, 1}, {5, 20_000, 3}}, sizes)
	assert.NotPanics(t, func() {
		for range l.Layouts() {
			break
		}
	})
}
