package stream

import (
	"iter"
	"time"

	"github.com/redisds/redisds/internal/footprint"
)

// A delivery is a pending entry. It is in the index of its group and of its owner.
type delivery struct {
	id    ID
	owner *consumer
	at    int64
	count uint64
}

var deliverySize = footprint.Of[delivery]()

func deliveriesFrom(x *index[delivery], first ID) iter.Seq[*delivery] {
	return x.from(first, func(d *delivery) ID { return d.id })
}

// assign makes an entry pending for owner, and takes it from its previous owner, if any.
func (g Group) assign(id ID, owner *consumer) *delivery {
	d := g.pending.get(id)
	switch {
	case d == nil:
		d = &delivery{id: id, count: 1}
		g.grow(deliverySize + g.pending.set(id, d))
	case d.owner == owner:
		return d
	default:
		g.grow(d.owner.pending.delete(id))
	}
	d.owner = owner
	g.grow(owner.pending.set(id, d))
	return d
}

func (g Group) settle(d *delivery) {
	g.grow(g.pending.delete(d.id) + d.owner.pending.delete(d.id) - deliverySize)
}

// Ack acknowledges entries, so that they stop being pending, and returns how many were
// pending, like XACK. It does not matter which consumer has them. Ack takes O(1) time for
// each ID.
func (g Group) Ack(ids ...ID) (acknowledged int) {
	g.mustBeLive()
	for _, id := range ids {
		if d := g.pending.get(id); d != nil {
			g.settle(d)
			acknowledged++
		}
	}
	return acknowledged
}

// A Pending describes an entry that has been delivered, and not yet acknowledged.
type Pending struct {
	ID          ID
	Consumer    string
	DeliveredAt time.Time // the time of the last delivery
	Deliveries  uint64
}

func (d *delivery) describe() Pending {
	return Pending{d.id, d.owner.name, time.UnixMilli(d.at), d.count}
}

// PendingLen returns the number of pending entries, in O(1).
func (g Group) PendingLen() int { return g.pending.Len() }

// PendingBounds returns the least and the greatest pending ID, if any entry is pending.
func (g Group) PendingBounds() (first, last ID, ok bool) {
	if g.pending.Len() == 0 {
		return ID{}, ID{}, false
	}
	return g.pending.first().id, g.pending.last().id, true
}

// Pending yields the pending entries with IDs from first to last inclusive, like
// XPENDING. The loop body may acknowledge and claim entries.
func (g Group) Pending(first, last ID) iter.Seq[Pending] {
	return func(yield func(Pending) bool) { yieldPending(&g.pending, first, last, yield) }
}

// PendingFor is like Pending, but yields only the entries of the named consumer.
func (g Group) PendingFor(name string, first, last ID) iter.Seq[Pending] {
	return func(yield func(Pending) bool) {
		if c, exists := g.consumers.Get(name); exists {
			yieldPending(&c.pending, first, last, yield)
		}
	}
}

func yieldPending(x *index[delivery], first, last ID, yield func(Pending) bool) {
	for d := range deliveriesFrom(x, first) {
		if last.before(d.id) || !yield(d.describe()) {
			return
		}
	}
}
