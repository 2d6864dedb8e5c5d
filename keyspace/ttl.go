package keyspace

import (
	"math"
	"time"

	"github.com/redisds/redisds/internal/expiry"
	"github.com/redisds/redisds/internal/millis"
)

// Forever is the TTL of a key that does not expire.
const Forever time.Duration = math.MaxInt64

// Expire sets the TTL of key and reports whether the key was present, like PEXPIRE. A TTL
// that is not positive deletes the key.
//
// A missing key cannot have a TTL, and a new hash or list is missing until its first
// element has been added. So write first, and then call Expire. Do both in one
// [DB.Transact] if other goroutines must not see the key without its TTL.
func (s *scope) Expire(key string, ttl time.Duration) bool {
	_, present := s.setDeadline(key, after(ttl), 0)
	return present
}

// ExpireAt is like Expire, but takes a deadline, like PEXPIREAT. A future time is rounded
// up to a millisecond. The zero time means never, so ExpireAt accepts any result of
// Deadline.
func (s *scope) ExpireAt(key string, deadline time.Time) bool {
	_, present := s.setDeadline(key, at(deadline), 0)
	return present
}

// An ExpireCondition limits [DB.ExpireAtIf]. Several can be joined with |, and all must hold. A
// key with no TTL counts as having the latest possible deadline.
type ExpireCondition uint8

// The conditions.
const (
	IfNoTTL   ExpireCondition = 1 << iota // NX
	IfHasTTL                              // XX
	IfLater                               // GT: the new deadline is after the current one
	IfEarlier                             // LT: the new deadline is before the current one
)

func (cond ExpireCondition) holds(old, deadline int64) bool {
	return (cond&IfNoTTL == 0 || old == expiry.Never) && (cond&IfHasTTL == 0 || old != expiry.Never) &&
		(cond&IfLater == 0 || deadline > old) && (cond&IfEarlier == 0 || deadline < old)
}

// ExpireAtIf is like ExpireAt, but acts only if cond holds, like PEXPIREAT with NX, XX,
// GT or LT. It reports whether key was present and the condition held.
func (s *scope) ExpireAtIf(key string, deadline time.Time, cond ExpireCondition) bool {
	_, done := s.setDeadline(key, at(deadline), cond)
	return done
}

// Persist removes the TTL of key and reports whether it had one, like PERSIST.
func (s *scope) Persist(key string) bool {
	old, _ := s.setDeadline(key, expiry.Never, 0)
	return old != expiry.Never
}

func (s *scope) setDeadline(key string, deadline int64, cond ExpireCondition) (old int64, done bool) {
	var local cell
	c := s.look(&local, key, shrinking)
	defer s.close(c)
	switch old = c.Deadline(); {
	case !c.Present() || !cond.holds(old, deadline):
		return old, false
	case c.HasPassed(deadline):
		c.remove()
	default:
		c.SetDeadline(deadline)
	}
	return old, true
}

// Deadline returns the time at which key expires, and whether key is present. The time is
// zero if key has no TTL.
func (s *scope) Deadline(key string) (time.Time, bool) {
	var local cell
	c := s.look(&local, key, reading)
	defer s.close(c)
	return timeOf(c.Deadline()), c.Present()
}

// TTL returns the time left until key expires, and whether key is present, like PTTL. It
// returns [Forever] for a key with no TTL.
func (s *scope) TTL(key string) (time.Duration, bool) {
	switch deadline, present := s.Deadline(key); {
	case !present:
		return 0, false
	case deadline.IsZero():
		return Forever, true
	default:
		return min(max(deadline.Sub(time.UnixMilli(millis.NowRoundedUp())), 0), Forever-1), true
	}
}
