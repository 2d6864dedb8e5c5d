package ziplist_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/ziplist"
)

func ExampleList_Layouts() {
	var l ziplist.List[string]
	_ = l.PushBack("hi")
	_ = l.PushBack("300")
	for layout, value := range l.Layouts() {
		fmt.Printf("at %d: [% x] [% x] [% x] is %v\n", layout.Offset, layout.Prevlen, layout.Encoding, layout.Data, value)
	}
	// Output:
	// at 10: [00] [02] [68 69] is hi
	// at 14: [04] [c0] [2c 01] is 300
}

func TestLayoutsCoverEveryByteOfTheEntries(t *testing.T) {
	var l ziplist.List[string]
	for range l.Layouts() {
		require.Fail(t, "an empty list has no entries")
	}
	values := []string{"", "7", "-100", "70000", strings.Repeat("a", 300), "9000000000", strings.Repeat("b", 20_000), "z"}
	for _, v := range slices.Backward(values) {
		require.NoError(t, l.PushFront(v))
	}
	raw, err := l.MarshalBinary()
	require.NoError(t, err)

	joined, previous := slices.Clone(raw[:10]), 0
	var got []string
	for layout, value := range l.Layouts() {
		assert.Equal(t, len(joined), layout.Offset)
		assert.Equal(t, previous, layout.PrevSize)
		assert.Equal(t, previous >= 254, len(layout.Prevlen) == 5)
		entry := slices.Concat(layout.Prevlen, layout.Encoding, layout.Data)
		joined, previous, got = append(joined, entry...), len(entry), append(got, value.String())
	}
	assert.Equal(t, raw, append(joined, 0xff))
	assert.Equal(t, values, got)
	assert.NotPanics(t, func() {
		for range l.Layouts() {
			break
		}
	})
}
