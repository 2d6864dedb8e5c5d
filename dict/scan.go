package dict

import "math/bits"

// Scan visits the entries of one bucket and returns the cursor for the next call, like
// dictScan. Start with cursor 0, and stop when Scan returns 0. The dict keeps no state
// for a scan, and may be changed between calls or inside visit.
//
// Every entry that is present from the first call to the last is visited at
// least once. Some may be visited twice if the table shrinks.
//
// The cursor is a bucket number that counts with its bits reversed: in a table of 8
// buckets, it runs 0 4 2 6 1 5 3 7. Resizing only splits or joins buckets that share
// their low bits, and such buckets are neighbours in this order. So after a resize, the
// buckets before the cursor are still the ones already visited.
func (d *Dict[K, V]) Scan(cursor uint64, visit func(K, V)) uint64 {
	if d.Len() == 0 {
		return 0
	}
	small, large := &d.old, &d.old
	if d.Rehashing() {
		if large = &d.next; large.size < small.size {
			small, large = large, small
		}
	}

	// The chains are read before any visit, which might change them.
	found := make([]link, 0, 16)
	bucket := uint32(cursor)
	if small != large {
		found = d.appendChain(found, small.head(bucket))
	}
	// One bucket of the small table stands for several of the large one.
	for more := true; more; more = bucket&(small.mask()^large.mask()) != 0 {
		found = d.appendChain(found, large.head(bucket))
		bucket = nextBucket(bucket, large.mask())
	}

	d.pause()
	defer d.resume()
	for _, l := range found {
		if e := d.live(l); e != nil {
			visit(e.key, e.value)
		}
	}
	return uint64(bucket)
}

// nextBucket increments bucket with its bits reversed: it adds one at the top bit of
// mask, and carries toward the low bits.
func nextBucket(bucket, mask uint32) uint32 {
	return bits.Reverse32(bits.Reverse32(bucket|^mask) + 1)
}

func (d *Dict[K, V]) appendChain(links []link, chain link) []link {
	for ; chain != none; chain = d.at(chain).next {
		links = append(links, chain)
	}
	return links
}
