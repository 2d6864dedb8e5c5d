package stream

import (
	"math"
	"time"
)

// ClaimOptions shape a [Group.Claim]. With the zero value it takes whatever is pending.
type ClaimOptions struct {
	// MinIdle leaves an entry that was delivered more recently. A claim is a delivery, so of
	// two consumers that claim one entry in turn, only the first gets it.
	MinIdle time.Duration

	// IDsOnly leaves out the fields, and does not count as a delivery, like JUSTID.
	IDsOnly bool

	// Force also takes an entry that is not pending.
	Force bool

	// DeliveredAt is recorded in place of the present time, if it is between 1970 and that.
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

// take claims one entry if the options allow. It reports false if the entry has been deleted,
// and is therefore pending no longer.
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

// Claim makes some pending entries a consumer's, and returns them, like XCLAIM. One that has
// been deleted from the stream stops being pending.
func (g Group) Claim(consumer string, options ClaimOptions, ids ...ID) []Message {
	g.mustBeLive()
	c := claim{ClaimOptions: options, group: g, consumer: consumer, now: g.stream.now()}
	for _, id := range ids {
		c.take(id, g.pending.get(id))
	}
	return c.taken
}

// AutoClaimOptions shape a [Group.AutoClaim].
type AutoClaimOptions struct {
	MinIdle time.Duration // as in [ClaimOptions]
	IDsOnly bool          // likewise
	Start   ID            // the first to look at: zero, or the Next of the call before
	Count   int           // the most to claim or find deleted; 100 unless it is positive
}

// AutoClaimed is the result of [Group.AutoClaim].
type AutoClaimed struct {
	Messages []Message
	Deleted  []ID // were pending, but their entries are gone
	Next     ID   // where to go on, or zero if all have been looked at
}

// AutoClaim is Claim for whichever entries have been pending for too long, like XAUTOCLAIM.
// It looks at no more than ten times Count of them, so it may return none before the end.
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
