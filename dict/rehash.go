package dict

import (
	"fmt"
	"math/bits"
	"time"
)

const (
	minSize        = 4
	maxSize        = 1 << 30
	avoidedLoad    = 5
	sparseRatio    = 10 // shrink when there are more buckets than this for each entry
	maxEmptyVisits = 10
	lookahead      = 32 // buckets that are prefetched together

	// A shrink takes one step for every ten old buckets, and the new table cannot grow
	// until the shrink ends. Limiting the factor keeps the inserts during that time from
	// overloading a tiny table.
	maxShrinkFactor = 16
)

// A ResizePolicy says when a dict may start a resize. A resize that has already started
// continues under every policy.
type ResizePolicy uint8

// The resize policies, as in dictSetResizeEnabled.
const (
	ResizeAllow  ResizePolicy = iota // grow at load 1, shrink below 10 %
	ResizeAvoid                      // grow only above load 5, as Redis does while it saves
	ResizeForbid                     // keep the table, however long the chains get
)

// SetResizePolicy sets the policy of d. It panics if that is not one of the three.
func (d *Dict[K, V]) SetResizePolicy(policy ResizePolicy) {
	if policy > ResizeForbid {
		panic(fmt.Sprintf("dict: unknown resize policy %d", policy))
	}
	d.policy = policy
	d.shrink()
}

// Rehashing reports whether d is moving its entries to a new table, like dictIsRehashing.
func (d *Dict[K, V]) Rehashing() bool { return d.next.size != 0 }

// Rehash takes up to the given number of rehash steps and reports whether d is still
// rehashing, like dictRehash. Inside a loop over d it takes no steps.
func (d *Dict[K, V]) Rehash(steps int) bool {
	for ; steps > 0 && d.Rehashing() && !d.paused(); steps-- {
		d.step()
	}
	return d.Rehashing()
}

// RehashFor is like Rehash, but takes steps for about the given time, like
// dictRehashMilliseconds. It reads the clock after every 100 steps.
func (d *Dict[K, V]) RehashFor(budget time.Duration) bool {
	for start := time.Now(); d.Rehash(100); {
		if d.paused() || time.Since(start) >= budget {
			return true
		}
	}
	return false
}

// Grow sizes the table for n more entries, like dictExpand. It ignores the resize policy
// and [Options.AllowGrowth]. It does nothing during a rehash, and panics if n is
// negative.
func (d *Dict[K, V]) Grow(n int) {
	if n < 0 {
		panic(fmt.Sprintf("dict: cannot grow by %d", n))
	}
	if size := sizeFor(d.Len() + min(n, maxSize)); n > 0 && size > d.old.size && !d.Rehashing() {
		d.resize(size)
		d.entries.Reserve(min(n, pageBuckets))
	}
}

// sizeFor returns the least table size that is at least n.
func sizeFor(n int) int { return 1 << bits.Len(uint(min(max(n, minSize), maxSize)-1)) }

// grow starts to resize a table at load 1 or more, if that is allowed.
func (d *Dict[K, V]) grow() {
	used, size := d.old.used, d.old.size
	target := sizeFor(used + 1)
	switch allow := d.options.AllowGrowth; {
	case size == 0:
		d.resize(minSize)
	case target == size, d.policy == ResizeForbid, d.policy == ResizeAvoid && (used-1)/size < avoidedLoad:
	case allow == nil || allow(target*bytesPerBucket, float64(used)/float64(size)):
		d.resize(target)
	}
}

// shrink starts to resize a table that deletes have left sparse.
func (d *Dict[K, V]) shrink() {
	switch size := max(d.old.size, d.next.size); {
	case !d.mayShrink || d.policy != ResizeAllow || size <= minSize || d.paused():
	case d.Len() == 0:
		d.resize(minSize)
	case !d.Rehashing() && d.Len() <= (size-1)/sparseRatio:
		d.resize(max(sizeFor(d.Len()), size/maxShrinkFactor))
	}
}

func (d *Dict[K, V]) resize(size int) {
	d.mayShrink, d.rehashIndex = size < d.old.size, 0
	if d.Len() == 0 {
		d.old, d.next = newTable(size), table{}
	} else {
		d.next = newTable(size)
	}
}

// step moves the next bucket that has entries to the new table.
func (d *Dict[K, V]) step() {
	if d.paused() && d.next.used/avoidedLoad < d.next.size {
		return // a loop pauses the rehash, unless its inserts have overloaded the new table
	}
	chain := none
	for visits := 0; chain == none && visits < maxEmptyVisits && d.old.used > 0; visits++ {
		if d.rehashIndex%lookahead == 0 && d.holes == none {
			d.prefetch()
		}
		chain = d.old.take(d.rehashIndex)
		d.rehashIndex++
	}
	for chain != none {
		e := d.at(chain)
		chain, e.next = e.next, d.next.push(e.hash, chain)
		d.old.used--
	}
	if d.old.used == 0 {
		d.old, d.next, d.rehashIndex = d.next, table{}, 0
		d.shrink()
	}
}

// prefetch reads the first two entries of the next few buckets. The processor then loads
// them in parallel. Otherwise each step would wait for its own cache misses.
func (d *Dict[K, V]) prefetch() {
	var links [lookahead]link
	for i := range links {
		links[i] = d.old.head(uint32(d.rehashIndex + i))
	}
	for range 2 {
		for i, l := range links {
			links[i] = d.at(max(l, 1)).next // an empty bucket reads entry 1, to avoid a branch
		}
	}
	d.prefetched = links[0] // stored so that the compiler keeps the reads
}
