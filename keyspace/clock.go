package keyspace

import (
	"math"
	"time"

	"github.com/redisds/redisds/internal/expiry"
	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/internal/millis"
)

const clockLag = keystore.ClockLag

func now() int64 { return time.Now().UnixMilli() - clockLag }

// after returns the deadline for a TTL, which it rounds up to a millisecond.
func after(ttl time.Duration) int64 {
	switch {
	case ttl == Forever:
		return expiry.Never
	case ttl <= 0:
		return 0
	}
	return millis.NowRoundedUp() - clockLag + (ttl - 1).Milliseconds() + 1
}

// at returns the deadline for a time. The zero time means never. A future time is rounded
// up to a millisecond, and a past time stays in the past.
func at(t time.Time) int64 {
	switch {
	case t.IsZero():
		return expiry.Never
	case t.After(time.UnixMilli(math.MaxInt64)):
		return math.MaxInt64 - clockLag
	case t.Unix() <= 0:
		return 0
	case t.Nanosecond()%int(time.Millisecond) != 0 && t.After(time.Now()):
		return t.UnixMilli() + 1 - clockLag
	}
	return t.UnixMilli() - clockLag
}

// timeOf is the inverse of at.
func timeOf(deadline int64) time.Time {
	if deadline == expiry.Never {
		return time.Time{}
	}
	return time.UnixMilli(deadline + clockLag)
}
