package command

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/keyspace"
)

// runLines runs commands on a new keyspace, and returns what the last one gave.
func runLines(t *testing.T, lines ...string) (result Reply, err error) {
	t.Helper()
	db, err := keyspace.New(keyspace.Options{})
	require.NoError(t, err)
	for _, line := range lines {
		require.NoError(t, err)
		words := strings.Fields(line)
		var request Request
		request, err = Parse(NameOf(words[0]), words)
		require.NoError(t, err)
		result, _, err = new(Runner).Run(Env{DB: db}, request)
	}
	return result, err
}

func TestBitCountOfABackwardRangeFromTheEndIgnoresItsUnit(t *testing.T) {
	count, err := runLines(t, "SET s text", "BITCOUNT s -1 -4 WORD")
	require.NoError(t, err)
	assert.Equal(t, int64(0), count)

	_, err = runLines(t, "SET s text", "BITCOUNT s 4 1 WORD")
	assert.EqualError(t, err, "ERR syntax error")
}

func TestATimeoutThatOverflowsIsOutOfRange(t *testing.T) {
	for _, timeout := range []string{"inf", "1e17"} {
		_, err := runLines(t, "BLPOP l "+timeout)
		assert.EqualError(t, err, "ERR timeout is out of range", timeout)
	}
}
