package conformance

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/hyperloglog"
)

func TestSketchesMoveToAndFromRedis(t *testing.T) {
	client, _ := startRedis(t)
	ctx := t.Context()
	elements := func(prefix string, n int, ours *hyperloglog.Sketch) (all []any) {
		for i := range n {
			all = append(all, fmt.Sprint(prefix, i))
			ours.Add(fmt.Sprint(prefix, i))
		}
		return all
	}
	for _, n := range []int{1, 50, 800, 1200, 30_000} { // sparse, going dense on the way, and dense
		var ours hyperloglog.Sketch
		elements("here", n, &ours)
		require.NoError(t, client.Set(ctx, "sketch", ours.Bytes(), 0).Err())
		assert.Equal(t, ours.CacheCount(), uint64(client.PFCount(ctx, "sketch").Val()))

		require.NoError(t, client.PFAdd(ctx, "sketch", elements("there", n, &ours)...).Err())
		theirs, err := client.Get(ctx, "sketch").Bytes()
		require.NoError(t, err)
		assert.Equal(t, theirs, ours.Bytes(), "%d elements", n)

		var back hyperloglog.Sketch
		require.NoError(t, back.UnmarshalBinary(theirs))
		assert.Equal(t, uint64(client.PFCount(ctx, "sketch").Val()), back.Count())
	}
}
