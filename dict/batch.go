package dict

import (
	"hash/maphash"
	"iter"
)

const (
	batchLen  = 64      // enough to keep the processor's queue of memory reads full
	steps     = 2       // the chain links that a batch follows together; few lookups need more
	cachedLen = 1 << 15 // the keys of a smaller dict are likely to be in the processor's cache
)

// PeekMany yields the index and the value of each of keys that is present, in order, in
// O(1) time each. It does not write to d. The loop body may use d, and each result
// reflects the changes made before it is yielded.
//
// On a large dict it is faster than calling Peek in a loop. A lookup is a series of
// memory reads, and each must wait for the one before. PeekMany takes each step for
// several keys together, so that their waits overlap. Redis prefetches the keys of a
// pipeline in the same way.
func (d *Dict[K, V]) PeekMany(keys []K) iter.Seq2[int, V] {
	return func(yield func(int, V) bool) { d.peekMany(keys, yield) }
}

func (d *Dict[K, V]) peekMany(keys []K, yield func(int, V) bool) {
	var hashes [batchLen]uint32
	var links [batchLen]link
	for start := 0; start < len(keys) && d.Len() > 0; start += batchLen {
		batch, changes, rehashing := keys[start:min(start+batchLen, len(keys))], d.changes, d.Rehashing()
		d.approach(batch, &hashes, &links)
		for i, key := range batch {
			var e *entry[K, V]
			if links[i] != none && d.changes == changes {
				e = d.at(links[i])
			}
			if e != nil && (e.hash != hashes[i] || e.key != key) || e == nil && (rehashing || d.changes != changes) {
				_, e = d.find(hashes[i], key) // a long chain, a shared hash, the other table, or a change
			}
			if e != nil && !yield(start+i, e.value) {
				return
			}
		}
	}
}

// approach hashes keys, and sets each link to where its search has got after a few steps.
func (d *Dict[K, V]) approach(keys []K, hashes *[batchLen]uint32, links *[batchLen]link) {
	if texts, ok := any(&keys).(*[]string); ok && d.Len() > cachedLen {
		fetch(*texts)
	}
	for i, key := range keys {
		if d.options.Hash == nil { // Dict.hash, inlined
			hashes[i] = uint32(maphash.Comparable(d.seed, key))
		} else {
			hashes[i] = uint32(d.options.Hash(key))
		}
	}
	clear(links[:])
	d.findHeads(hashes[:len(keys)], links)
	for range steps {
		d.stepAlong(hashes[:len(keys)], links)
	}
}

// fetch reads the first byte of each string, so that the strings are loaded in parallel
// before they are hashed. It returns a value so that the compiler keeps the reads.
//
//go:noinline
func fetch(texts []string) (sum byte) {
	for _, text := range texts {
		if text != "" {
			sum += text[0]
		}
	}
	return sum
}

// findHeads sets each link to the chain that its hash most likely is in, or to none if the
// filter rules it out. Here and in stepAlong no branch depends on what is read, or the
// processor would have to wait for that.
func (d *Dict[K, V]) findHeads(hashes []uint32, links *[batchLen]link) {
	for i, hash := range hashes {
		t := &d.old
		if int(hash&uint32(t.size-1)) < d.rehashIndex {
			t = &d.next
		}
		b := hash & uint32(t.size-1) // table.bucket, inlined
		if page, g := t.pages[b/pageBuckets], int(b%pageBuckets/groupBuckets); g < len(page) {
			passes := link(page[g].filters[b%groupBuckets] >> (hash >> 28) & 1)
			links[i] = page[g].heads[b%groupBuckets] * passes
		}
	}
}

// stepAlong moves each link to the next entry of its chain, unless it has found its hash.
func (d *Dict[K, V]) stepAlong(hashes []uint32, links *[batchLen]link) {
	for i, hash := range hashes {
		l := links[i]
		index := uint32(l - 1)
		e := d.entries.At(index + index>>31) // a link of none reads entry 0, to avoid a branch
		next := e.next
		if e.hash == hash {
			next = l
		}
		if l == none {
			next = none
		}
		links[i] = next
	}
}
