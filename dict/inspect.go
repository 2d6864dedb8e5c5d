package dict

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/dump"
)

// Stats describes the two tables of a dict.
type Stats struct {
	Table       TableStats // the main table, which a rehash empties
	Target      TableStats // the table that a rehash fills; zero otherwise
	RehashIndex int        // the next bucket of Table to move, or -1
}

// TableStats describes one table.
type TableStats struct {
	Buckets, Entries int
	Chains           []int // Chains[n] is the number of buckets with n entries
}

// Stats returns statistics about the tables, like dictGetStats. It walks every chain, so
// it takes O(n).
func (d *Dict[K, V]) Stats() Stats {
	stats := Stats{Table: d.tableStats(&d.old), Target: d.tableStats(&d.next), RehashIndex: -1}
	if d.Rehashing() {
		stats.RehashIndex = d.rehashIndex
	}
	return stats
}

func (d *Dict[K, V]) tableStats(t *table) TableStats {
	stats := TableStats{Buckets: t.size, Entries: t.used}
	for _, chain := range d.chains(t) {
		for len(stats.Chains) <= len(chain) {
			stats.Chains = append(stats.Chains, 0)
		}
		stats.Chains[len(chain)]++
	}
	return stats
}

// chains yields each bucket of t with its entries, in a slice that it reuses.
func (d *Dict[K, V]) chains(t *table) iter.Seq2[int, []link] {
	return func(yield func(int, []link) bool) {
		var chain []link
		for i := range t.size {
			if chain = d.appendChain(chain[:0], t.head(uint32(i))); !yield(i, chain) {
				return
			}
		}
	}
}

// Dump writes each table's buckets and their keys to w. Its format may change.
func (d *Dict[K, V]) Dump(w io.Writer) error {
	const shownKeys = 8
	p := dump.To(w)
	p.Printf("dict len=%d rehashidx=%d\n", d.Len(), d.Stats().RehashIndex)
	for t, number := &d.old, 0; t != nil; t, number = d.after(t), 1 {
		p.Printf("table %d: buckets=%d used=%d\n", number, t.size, t.used)
		for i, chain := range d.chains(t) {
			if !p.Row(i, t.size) {
				continue
			}
			p.Printf("  %d", i)
			for _, l := range chain[:min(len(chain), shownKeys)] {
				p.Printf(" -> %s", dump.Value(d.at(l).key))
			}
			if len(chain) > shownKeys {
				p.Printf(" -> ... %d more", len(chain)-shownKeys)
			}
			p.Printf("\n")
		}
	}
	return p.Err()
}

// Validate checks the invariants of d in O(n). It fails only after misuse, such as a data
// race or a hash function that gives different results for one key.
func (d *Dict[K, V]) Validate() error {
	for _, t := range d.tables() {
		used := 0
		for i, chain := range d.chains(t) {
			if err := d.validateBucket(t, i, chain); err != nil {
				return fmt.Errorf("dict: bucket %d of %d: %w", i, t.size, err)
			}
			used += len(chain)
		}
		if used != t.used {
			return fmt.Errorf("dict: a table counts %d entries and holds %d", t.used, used)
		}
	}
	holes := 0
	for l := d.holes; l != none; l = link(d.at(l).hash) {
		holes++
	}
	if d.Len()+holes != int(d.last()) || holes > 0 && !d.paused() {
		return fmt.Errorf("dict: %d entries and %d holes in an array of %d", d.Len(), holes, d.last())
	}
	return nil
}

func (d *Dict[K, V]) validateBucket(t *table, i int, chain []link) error {
	if g, at := t.bucket(uint32(i)); g != nil && g.filters[at] != d.filterOf(g.heads[at]) {
		return errors.New("wrong filter")
	}
	if t == &d.old && i < d.rehashIndex && len(chain) > 0 {
		return errors.New("not empty behind the rehash index")
	}
	for _, l := range chain {
		e := d.at(l)
		if int(e.hash&t.mask()) != i {
			return errors.New("holds an entry of another bucket")
		}
		// A key that differs from itself, such as NaN, can never be found.
		if found, _ := d.find(d.hash(e.key), e.key); found != l && !checked.IsNaN(e.key) {
			return fmt.Errorf("a lookup of %v does not find its entry", e.key)
		}
	}
	return nil
}
