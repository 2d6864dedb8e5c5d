package rdb

import (
	"slices"
	"time"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
)

// A delivery is a pending entry whose consumer is not yet known, because consumers come
// later in the file.
type delivery struct {
	id    stream.ID
	at    int64
	count uint64
}

// deliverySize is the size of a delivery. The same entry takes more in a stream.
const deliverySize = idSize + 8 + 8

// group reads a consumer group into s. If the key is not wanted, it only passes over it.
func (d *decoder) group(s *object.Stream, kind byte) {
	name, lastID := d.string(), d.id()
	entriesRead := s.EntriesUpTo(lastID)
	if kind >= typeStream2 {
		entriesRead = int64(d.length())
	}
	var g stream.Group
	if d.building() {
		var err error
		g, err = s.CreateGroup(name, lastID)
		g.Seek(lastID, entriesRead)
		d.inserted(s, name, err == nil)
	}
	deliveries := d.deliveries()
	d.times(func() { d.consumer(s, g, deliveries, kind) })
	if kind >= typeStream5 {
		if handedBack := d.length(); handedBack > 0 {
			d.repeat(handedBack, func() { d.take(idSize) })
			d.refuseStreamWith("entries that XNACK handed back", kind)
		}
	}
	if d.building() && g.PendingLen() != len(deliveries) {
		d.corrupt("group %.40q has a pending entry that belongs to no consumer", name)
	}
}

// deliveries reads what is pending in a group, which must be in the order of the IDs.
func (d *decoder) deliveries() (all []delivery) {
	d.times(func() {
		switch next := (delivery{d.rawID(), int64(d.fixed(timeSize)), d.length()}); {
		case !d.building():
		case len(all) > 0 && all[len(all)-1].id.Compare(next.id) >= 0:
			d.corrupt("pending entry %v occurs twice, or is out of order", next.id)
		case d.limit > 0 && int64(len(all))*deliverySize > d.limit:
			d.refuseAsTooLarge()
		default:
			all = append(all, next)
		}
	})
	return all
}

func (d *decoder) consumer(s *object.Stream, g stream.Group, deliveries []delivery, kind byte) {
	name, seenAt := d.string(), d.time()
	if kind >= typeStream3 {
		d.take(timeSize) // when the consumer last got an entry; Redis 7.0 does not store this
	}
	if d.building() && d.check(g.RestoreConsumer(name, seenAt)) {
		d.grew(s)
	}
	d.times(func() {
		id := d.rawID()
		if !d.building() {
			return
		}
		i, found := slices.BinarySearchFunc(deliveries, id, func(p delivery, id stream.ID) int { return p.id.Compare(id) })
		if !found {
			d.corrupt("%v is pending for %.40q, but not in its group", id, name)
			return
		}
		p := stream.Pending{ID: id, Consumer: name, DeliveredAt: time.UnixMilli(deliveries[i].at), Deliveries: deliveries[i].count}
		if d.check(g.RestorePending(p)) {
			d.grew(s)
		}
	})
}
