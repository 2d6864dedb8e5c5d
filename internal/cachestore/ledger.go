package cachestore

import (
	"cmp"
	"math"
	"sync/atomic"
)

// An amount is a number of entries and their total cost, or a change in the two.
type amount struct{ entries, cost int64 }

func (a amount) plus(b amount) amount { return amount{a.entries + b.entries, a.cost + b.cost} }

func (a amount) minus(b amount) amount { return amount{a.entries - b.entries, a.cost - b.cost} }

func (a amount) within(b amount) bool { return a.entries <= b.entries && a.cost <= b.cost }

const unlimited = math.MaxInt64

// A gauge is a total that never exceeds its limit.
type gauge struct {
	used atomic.Int64

	// These change only while every shard is locked. They differ only while a lowered
	// limit is being reached step by step.
	limit, goal int64
}

// add changes the total, unless it would pass the limit.
func (g *gauge) add(delta int64) bool {
	for delta != 0 {
		used := g.used.Load()
		if delta > g.limit-used {
			return false
		}
		if g.used.CompareAndSwap(used, used+delta) {
			break
		}
	}
	return true
}

// A ledger holds the totals of a store.
type ledger struct {
	entries, cost gauge
	costed        bool // otherwise each entry costs 1, and cost is not kept
}

func (l *ledger) init(maxEntries, maxCost int64) {
	l.entries.limit, l.cost.limit, l.costed = cmp.Or(maxEntries, unlimited), cmp.Or(maxCost, unlimited), maxCost > 0
}

func (l *ledger) bounded() bool { return l.costed || l.entries.limit != unlimited }

func (l *ledger) limit() amount { return amount{l.entries.limit, l.cost.limit} }

func (l *ledger) used() amount {
	entries := l.entries.used.Load()
	if l.costed {
		return amount{entries, l.cost.used.Load()}
	}
	return amount{entries, entries}
}

// add changes both totals, unless either would pass its limit. The cost rises first or
// falls last, because a fall could not be undone: another writer may have taken the room.
func (l *ledger) add(delta amount) bool {
	if !l.costed {
		return l.entries.add(delta.entries)
	}
	rise := max(delta.cost, 0)
	if !l.cost.add(rise) {
		return false
	}
	if !l.entries.add(delta.entries) {
		l.cost.add(-rise)
		return false
	}
	return l.cost.add(delta.cost - rise)
}
