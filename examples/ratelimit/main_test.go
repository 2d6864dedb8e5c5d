package main

import (
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/keyspace"
)

func TestDemonstration(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		require.NoError(t, demonstrate(&out))
		assert.Equal(t, `after 0s: hello, ann
after 100ms: hello, ann
after 100ms: hello, ann
after 100ms: too many requests; retry in 700ms
after 800ms: hello, ann
after 1.2s: the session has expired
`, out.String())
	})
}

func TestLimitHoldsAcrossGoroutinesAndLeavesNothingBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db, err := keyspace.New(keyspace.Options{})
		require.NoError(t, err)
		var allowed atomic.Int32
		var crowd sync.WaitGroup
		for range 50 {
			crowd.Go(func() {
				if wait, err := (limiter{db, 10, time.Minute}).allow("ann"); assert.NoError(t, err) && wait == 0 {
					allowed.Add(1)
				}
			})
		}
		crowd.Wait()
		assert.Equal(t, int32(10), allowed.Load())
		time.Sleep(2 * time.Minute)
		assert.Zero(t, db.Len())
	})
}
