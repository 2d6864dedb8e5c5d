package stream

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMessagesOfOneReadAreIndependent(t *testing.T) {
	var s Stream
	var want []Message
	for i := range 1000 {
		fields := []string{"n", strconv.Itoa(i), "text", strings.Repeat("x", i%700)}
		if i%7 == 3 {
			fields = []string{"other", ""}
		}
		id, err := s.Add(fields...)
		require.NoError(t, err)
		want = append(want, Message{id, fields})
	}
	got := s.After(ID{}, 0)
	s.Clear()
	for i, m := range got {
		require.Equal(t, want[i], m)
		m.Fields[0] = "changed"
		_ = append(m.Fields, "more")
	}
}

func TestReadingCopiesAllocatesInBlocks(t *testing.T) {
	var s Stream
	for i := range 1000 {
		_, err := s.Add("user", "u"+strconv.Itoa(i), "score", strconv.Itoa(i*i))
		require.NoError(t, err)
	}
	assert.Less(t, testing.AllocsPerRun(3, func() { s.After(ID{}, 0) }), 100.0)
}
