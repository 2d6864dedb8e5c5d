// Package millis reads the wall clock in Unix milliseconds.
package millis

import "time"

// NowRoundedUp returns the current time, rounded up to a millisecond. TTLs count from it,
// so that they never end early.
func NowRoundedUp() int64 { return time.Now().Add(time.Millisecond - 1).UnixMilli() }
