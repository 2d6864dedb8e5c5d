package adaptive

import (
	"math/rand/v2"

	"github.com/redisds/redisds/internal/eviction"
)

// A ghost is what is left of an evicted key, in 32 bits. Zero is an empty slot.
//
//	| fingerprint: 10 | count: 3 | tick of its last use, divided by 4: 19 |
//
// The tick wraps after 16,384 laps. A ghost survives that long only if almost nothing is
// evicted, and at worst its key is then counted at the wrong age once.
type ghost uint32

const (
	ghostsPerEntry = 2

	printBits, countBits, tickBits = 10, 3, 19
	coarseBits                     = 2
)

func fingerprint(hash uint32) uint32 { return max(hash%(1<<printBits), 1) }

func newGhost(hash uint32, u eviction.Usage) ghost {
	return ghost((fingerprint(hash)<<countBits|countOf(u))<<tickBits | uint32(u)>>coarseBits%(1<<tickBits))
}

func (g ghost) belongsTo(hash uint32) bool {
	return uint32(g>>(countBits+tickBits)) == fingerprint(hash)
}

func (g ghost) usage(now uint64) eviction.Usage {
	age := (now - uint64(g)<<coarseBits) % (1 << (tickBits + coarseBits))
	return usage(now-age, uint32(g>>tickBits)%(1<<countBits))
}

// Ghosts remembers evicted keys by their hashes. Each key maps to one slot. The zero
// value is empty. It is not safe for concurrent use.
type Ghosts struct{ slots []ghost }

// Fit sizes g for the given number of entries. If its size is far from that, it discards
// the ghosts and allocates new slots.
func (g *Ghosts) Fit(entries int) {
	want := ghostsPerEntry * max(entries, 1)
	if 3*len(g.slots) < 2*want || 2*len(g.slots) > 3*want {
		g.slots = make([]ghost, want)
	}
}

func (g *Ghosts) slot(hash uint32) *ghost { return &g.slots[uint64(hash)*uint64(len(g.slots))>>32] }

// Bury remembers an evicted key. Fit must have been called. If the slot holds a ghost
// that is worth more, that ghost usually stays, but not always, or old ghosts could block
// the slots for ever. The slot is effectively a random sample, so Bury also counts its
// previous content in t, unless t is nil.
func (g *Ghosts) Bury(hash uint32, u eviction.Usage, now uint64, m *Model, t *Tally) {
	slot := g.slot(hash)
	old := slot.usage(now)
	switch {
	case t == nil:
	case *slot == 0:
		t.noGhost.Add(1)
	default:
		t.ghosts[classOf(old, now)].Add(1)
	}
	if *slot == 0 || m.worthOf(u, now) >= m.worthOf(old, now) || rand.Uint32()%4 == 0 {
		*slot = newGhost(hash, u)
	}
}

// Revive returns the usage that a key had when it was evicted, if that is remembered,
// and forgets it.
func (g *Ghosts) Revive(hash uint32, now uint64) (eviction.Usage, bool) {
	if g.slots == nil {
		return 0, false
	}
	slot := g.slot(hash)
	if !slot.belongsTo(hash) {
		return 0, false
	}
	u := slot.usage(now)
	*slot = 0
	return u, true
}
