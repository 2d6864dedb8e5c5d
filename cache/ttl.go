package cache

import (
	"cmp"
	"math"
	"time"

	"github.com/redisds/redisds/internal/cachestore"
	"github.com/redisds/redisds/internal/expiry"
)

// Forever is the TTL of an entry that does not expire.
const Forever time.Duration = math.MaxInt64

// ttlOf returns the TTL of a value that was given none.
func (c *Cache[K, V]) ttlOf(key K, value V) time.Duration {
	if c.options.TTLFor != nil {
		return cmp.Or(c.options.TTLFor(key, value), c.options.TTL)
	}
	return cmp.Or(c.options.TTL, Forever)
}

func deadline(now int64, ttl time.Duration) int64 {
	if ttl == Forever {
		return expiry.Never
	}
	return cachestore.Later(now, int64(ttl))
}

// slide returns how far each hit pushes the deadline of an entry with that TTL.
func (c *Cache[K, V]) slide(ttl time.Duration) int64 {
	if !c.options.SlidingTTL || ttl == Forever {
		return 0
	}
	return int64(ttl)
}

// TTL returns the time until key expires, or [Forever], and reports whether key is
// present, like PTTL.
func (c *Cache[K, V]) TTL(key K) (time.Duration, bool) {
	var slot cachestore.Slot[K, V]
	c.made().Lock(&slot, key) // or it could see the deadline of a write that is half done
	defer slot.Unlock()
	switch e := slot.Entry; {
	case e == nil:
		return 0, false
	case e.Deadline() == expiry.Never:
		return Forever, true
	default:
		return time.Duration(e.Deadline() - slot.Now()), true
	}
}

// Expire gives key a new TTL and reports whether it is present, like PEXPIRE. A
// TTL that is not positive expires it at once.
func (c *Cache[K, V]) Expire(key K, ttl time.Duration) bool {
	var slot cachestore.Slot[K, V]
	c.made().Lock(&slot, key)
	defer slot.Unlock()
	if ttl <= 0 {
		return c.remove(&slot, key, cachestore.Expired)
	}
	if slot.Entry != nil {
		slot.SetDeadline(deadline(slot.Now(), ttl), c.slide(ttl))
	}
	return slot.Entry != nil
}

// Persist removes the TTL of key and reports whether it had one, like PERSIST.
func (c *Cache[K, V]) Persist(key K) bool {
	var slot cachestore.Slot[K, V]
	c.made().Lock(&slot, key)
	defer slot.Unlock()
	if slot.Entry == nil || slot.Entry.Deadline() == expiry.Never {
		return false
	}
	slot.SetDeadline(expiry.Never, 0)
	return true
}
