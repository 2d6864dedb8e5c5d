package keystore

import (
	"sync/atomic"
	"time"
)

// ClockLag is how many milliseconds the store's clock is behind Unix time. Redis's latest
// deadline is the greatest int64, and without the lag it would equal expiry.Never.
const ClockLag = 1

// A clock gives wall-clock milliseconds: exact ones for deadlines, and approximate ones
// for idle times. To read the wall clock, Go reads the monotonic clock too. The
// approximate time needs only the monotonic clock, which makes a Get a fifth faster.
type clock struct {
	now     func() int64
	started time.Time

	offset, checkedAt atomic.Int64 // wall-clock time of started; when last checked, in ms after it
}

func (c *clock) startClock(now func() int64) {
	c.now, c.started = now, time.Now()
	c.offset.Store(now())
}

// roughNow returns the approximate time. If the wall clock jumps, it catches up within a
// second.
func (c *clock) roughNow() int64 {
	const checkEvery = 1000
	since := time.Since(c.started).Milliseconds()
	if uint64(since-c.checkedAt.Load()+checkEvery) > 2*checkEvery {
		c.offset.Store(c.now() - since)
		c.checkedAt.Store(since)
	}
	return since + c.offset.Load()
}

func seconds(now int64) uint32 { return uint32((now + ClockLag) / 1000) }
