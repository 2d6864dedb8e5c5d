package dict

// A link names an entry by its index plus one, so that zero is "none".
type link uint32

const (
	none link = 0
	hole link = 1<<32 - 1 // as an entry's next: it was deleted during a loop

	groupBuckets   = 8
	pageBuckets    = 1024
	bytesPerBucket = 6
)

// A table is an array of buckets, cut into pages that are allocated when first
// written to. The zero table has no buckets.
type table struct {
	pages     [][]group
	size      int // buckets, a power of two
	used      int // entries
	allocated int // groups in the pages that exist
}

// A group holds several buckets. A bucket is the link to the first entry of its chain,
// and a Bloom filter: the union of filterBit over the chain. Storing buckets in groups
// keeps each link near its filter without padding.
type group struct {
	filters [groupBuckets]uint16
	heads   [groupBuckets]link
}

// filterBit returns the bit of a bucket's filter for hash. It uses the top bits of the
// hash, because the low bits are the same for the whole chain.
func filterBit(hash uint32) uint16 { return 1 << (hash >> 28) }

func newTable(size int) table {
	return table{pages: make([][]group, (size+pageBuckets-1)/pageBuckets), size: size}
}

func (t *table) mask() uint32 { return uint32(t.size - 1) }

// bucket returns where the bucket for hash lies. The group is nil if its page
// is not allocated, and the bucket is then empty.
func (t *table) bucket(hash uint32) (*group, uint32) {
	i := hash & t.mask()
	if page, g := t.pages[i/pageBuckets], int(i%pageBuckets/groupBuckets); g < len(page) {
		return &page[g], i % groupBuckets
	}
	return nil, 0
}

// head returns the first entry of the bucket for hash.
func (t *table) head(hash uint32) link {
	if g, i := t.bucket(hash); g != nil {
		return g.heads[i]
	}
	return none
}

// candidates is like head, but returns none if the filter rules hash out.
func (t *table) candidates(hash uint32) link {
	b := hash & uint32(t.size-1) // a copy of the method bucket, so that candidates can be inlined
	page, g := t.pages[b/pageBuckets], int(b%pageBuckets/groupBuckets)
	if g < len(page) && page[g].filters[b%groupBuckets]>>(hash>>28)&1 != 0 {
		return page[g].heads[b%groupBuckets]
	}
	return none
}

// push makes l the head of the bucket for hash, and returns the former head.
func (t *table) push(hash uint32, l link) (next link) {
	g, i := t.bucket(hash)
	if g == nil {
		page := make([]group, (min(t.size, pageBuckets)+groupBuckets-1)/groupBuckets)
		t.pages[hash&t.mask()/pageBuckets] = page
		t.allocated += len(page)
		g, i = t.bucket(hash)
	}
	next, g.heads[i] = g.heads[i], l
	g.filters[i] |= filterBit(hash)
	t.used++
	return next
}

// take empties bucket b and returns its chain. The caller must decrease t.used. Buckets
// are taken in order, so taking the last bucket of a page frees that page.
func (t *table) take(b int) link {
	g, i := t.bucket(uint32(b))
	if g == nil {
		return none
	}
	head := g.heads[i]
	g.heads[i], g.filters[i] = none, 0
	if b%pageBuckets == pageBuckets-1 {
		t.allocated -= pageBuckets / groupBuckets
		t.pages[b/pageBuckets] = nil
	}
	return head
}
