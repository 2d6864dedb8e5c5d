package dict

// A link names an entry by its index plus one, so that zero is "none".
type link uint32

const (
	none link = 0
	hole link = 1<<32 - 1 // as an entry's next: it was deleted during a loop

	pageBits       = 12
	pageBuckets    = 1 << pageBits
	bytesPerBucket = 6
)

// A table is an array of buckets, cut into pages that are allocated when first
// written to. The zero table has no buckets.
type table struct {
	pages     []page
	size      int // buckets, a power of two
	used      int // entries
	allocated int // buckets in the pages that exist
}

// A page holds, for each of its buckets, the first entry and a filter: the
// union of filterBit over the chain.
type page struct {
	heads   []link
	filters []uint16
}

// filterBit comes from the top of the hash, as the bottom is the same for the
// whole chain.
func filterBit(hash uint32) uint16 { return 1 << (hash >> 28) }

func newTable(size int) table {
	return table{pages: make([]page, (size+pageBuckets-1)/pageBuckets), size: size}
}

func (t *table) mask() uint32 { return uint32(t.size - 1) }

// bucket returns where the bucket for hash lies. The page may be unallocated.
func (t *table) bucket(hash uint32) (*page, int) {
	i := hash & t.mask()
	return &t.pages[i>>pageBits], int(i % pageBuckets)
}

// head returns the first entry of the bucket for hash.
func (t *table) head(hash uint32) link {
	if p, i := t.bucket(hash); i < len(p.heads) {
		return p.heads[i]
	}
	return none
}

// candidates is like head, but returns none if the filter rules hash out.
func (t *table) candidates(hash uint32) link {
	if t.used == 0 {
		return none
	}
	if p, i := t.bucket(hash); i < len(p.filters) && p.filters[i]&filterBit(hash) != 0 {
		return p.heads[i]
	}
	return none
}

// push makes l the head of the bucket for hash, and returns the former head.
func (t *table) push(hash uint32, l link) (next link) {
	p, i := t.bucket(hash)
	if p.heads == nil {
		n := min(t.size, pageBuckets)
		*p = page{make([]link, n), make([]uint16, n)}
		t.allocated += n
	}
	next, p.heads[i] = p.heads[i], l
	p.filters[i] |= filterBit(hash)
	t.used++
	return next
}

// take empties bucket i and returns its chain; the caller lowers used. Buckets
// are taken in order, so the last one of a page frees the page.
func (t *table) take(i int) link {
	p, i := t.bucket(uint32(i))
	if p.heads == nil {
		return none
	}
	head := p.heads[i]
	p.heads[i], p.filters[i] = none, 0
	if i == len(p.heads)-1 {
		t.allocated -= len(p.heads)
		*p = page{}
	}
	return head
}
