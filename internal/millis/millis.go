// Package millis reads the wall clock in Unix milliseconds.
package millis

import "time"

// NowRoundedUp is what a TTL counts from, so that it never ends early.
func NowRoundedUp() int64 { return time.Now().Add(time.Millisecond - 1).UnixMilli() }
