package keystore

import "github.com/redisds/redisds/internal/expiry"

// expireGroup removes the expired entries of one group of deadlines, and reports whether
// any group was due.
func (sh *shard) expireGroup(now int64) bool {
	group, due := sh.deadlines.Next(0, now)
	if !due {
		return false
	}
	earliest := int64(expiry.Never)
	for i, left := uint32(group)*groupLen, groupLen; i < min(uint32(group+1)*groupLen, sh.volatile.Len()); {
		switch deadline := sh.volatile.At(i).deadline; {
		case deadline > now:
			earliest, i = min(earliest, deadline), i+1
		case left == 0: // limit the work, since each removal moves another entry into the group
			return true
		default:
			sh.expire(sh.volatileEntry(i))
			left--
		}
	}
	sh.deadlines.Raise(group, earliest)
	return true
}

// tend does a small part of a shard's maintenance, and returns when the next part is due.
func (s *Store) tend(shard int) (due int64) {
	const rehashSteps = 100
	sh, now := &s.shards[shard], s.now()
	if !lockSoon(&sh.mu) {
		return now + 1 // in the next round
	}
	defer sh.mu.Unlock()
	sh.enterWhole()
	sh.expireGroup(now)
	if sh.rehashKnown = sh.entries.Rehash(rehashSteps); sh.rehashKnown {
		return 0
	}
	return sh.deadlines.Earliest()
}
