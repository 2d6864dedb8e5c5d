package stream

import (
	"math"
	"time"
)

// ClaimOptions configures [Group.Claim]. With the zero value, Claim takes each of the
// given entries that is pending.
type ClaimOptions struct {
	// MinIdle skips an entry that was delivered less than MinIdle ago. A claim resets the
	// delivery time, so if two consumers claim the same entry in turn, only the first
	// gets it.
	MinIdle time.Duration

	// IDsOnly returns messages without their fields, and does not increase the count of
	// deliveries, like JUSTID.
	IDsOnly bool

	// Force also claims an entry that is in the stream but is not pending.
	Force bool

	// DeliveredAt is recorded as the delivery time, if it is between 1970 and now.
	// Otherwise the current time is recorded.
	DeliveredAt time.Time

	// Deliveries replaces the count of deliveries, if SetDeliveries is true, like RETRYCOUNT.
	Deliveries    uint64
	SetDeliveries bool
}

// A claim is one call of Claim or AutoClaim.
type claim struct {
	ClaimOptions
	group    Group
	consumer string
	now      int64
	taken    []Message
	copier   copier
}

// take claims one entry if the options allow. It returns false if the entry has been
// deleted from the stream, and then also removes it from the pending entries.
func (c *claim) take(id ID, d *delivery) (exists bool) {
	e, exists := c.group.stream.Get(id)
	switch {
	case !exists && d != nil:
		c.group.settle(d)
		return false
	case !exists, d == nil && !c.Force, d != nil && c.MinIdle > 0 && c.now-d.at < millisRoundedUp(c.MinIdle):
		return exists
	}
	d = c.group.assign(id, c.group.see(c.consumer, c.now))
	if d.at = c.DeliveredAt.UnixMilli(); d.at < 0 || d.at > c.now {
		d.at = c.now
	}
	if c.SetDeliveries {
		d.count = c.Deliveries
	} else if !c.IDsOnly {
		d.count++
	}
	m := Message{ID: id}
	if !c.IDsOnly {
		m = c.copier.message(&e)
	}
	c.taken = append(c.taken, m)
	return true
}

func millisRoundedUp(d time.Duration) int64 { return (d - 1).Milliseconds() + 1 }

// Claim transfers the given pending entries to consumer and returns them, like XCLAIM. An
// entry that has been deleted from the stream stops being pending.
func (g Group) Claim(consumer string, options ClaimOptions, ids ...ID) []Message {
	g.mustBeLive()
	c := claim{ClaimOptions: options, group: g, consumer: consumer, now: g.stream.now()}
	for _, id := range ids {
		c.take(id, g.pending.get(id))
	}
	return c.taken
}

// AutoClaimOptions configures [Group.AutoClaim].
type AutoClaimOptions struct {
	MinIdle time.Duration // as in [ClaimOptions]
	IDsOnly bool          // as in [ClaimOptions]
	Start   ID            // the first ID to examine: zero, or Next from the previous call
	Count   int           // the most entries to claim or find deleted; 100 if not positive
}

// AutoClaimed is the result of [Group.AutoClaim].
type AutoClaimed struct {
	Messages []Message
	Deleted  []ID // IDs that were pending, but whose entries had been deleted
	Next     ID   // Start for the next call, or zero if no pending entries remain to examine
}

// AutoClaim claims the entries that have been pending for at least MinIdle, like
// XAUTOCLAIM. It examines at most 10 times Count pending entries, so it may return no
// messages even though Next is not zero.
func (g Group) AutoClaim(consumer string, options AutoClaimOptions) (result AutoClaimed) {
	const defaultCount, looksForEach = 100, 10
	g.mustBeLive()
	count := min(options.Count, math.MaxInt/looksForEach)
	if count <= 0 {
		count = defaultCount
	}
	c := claim{group: g, consumer: consumer, now: g.stream.now()}
	c.MinIdle, c.IDsOnly = options.MinIdle, options.IDsOnly
	looks := count * looksForEach
	for d := range deliveriesFrom(&g.pending, options.Start) {
		if looks--; looks < 0 || len(c.taken)+len(result.Deleted) == count {
			result.Next = d.id
			break
		}
		if !c.take(d.id, d) {
			result.Deleted = append(result.Deleted, d.id)
		}
	}
	result.Messages = c.taken
	return result
}
