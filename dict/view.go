package dict

// Buckets returns a copy of the keys in each bucket, in the order of its chain. It takes
// O(n) time and no rehash step. The tables are those of [Stats]: table is the main one, and
// target is nil unless a rehash is filling it.
func (d *Dict[K, V]) Buckets() (table, target [][]K) {
	return d.keysByBucket(&d.old), d.keysByBucket(&d.next)
}

func (d *Dict[K, V]) keysByBucket(t *table) [][]K {
	if t.size == 0 {
		return nil
	}
	buckets := make([][]K, t.size)
	for i, chain := range d.chains(t) {
		for _, l := range chain {
			buckets[i] = append(buckets[i], d.at(l).key)
		}
	}
	return buckets
}
