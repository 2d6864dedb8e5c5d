package dict

import (
	"iter"
	"math/rand/v2"

	"github.com/redisds/redisds/internal/pick"
)

// Random returns a uniformly chosen entry, like dictGetFairRandomKey, or false if d is
// empty. It takes O(1), except inside a loop that has deleted most entries. If r is nil,
// it uses the global generator of math/rand/v2.
func (d *Dict[K, V]) Random(r *rand.Rand) (key K, value V, ok bool) {
	for d.Len() > 0 {
		if e := d.live(link(pick.One(r, int(d.last())) + 1)); e != nil {
			return e.key, e.value, true
		}
	}
	return key, value, false
}

// Sample yields count different entries, chosen uniformly, in O(count), like
// dictGetSomeKeys. If d has fewer entries, it yields them all. The loop body may read and
// change d, as in [Dict.All]. If r is nil, Sample uses the global generator of
// math/rand/v2.
func (d *Dict[K, V]) Sample(r *rand.Rand, count int) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) { d.sample(r, count, yield) }
}

func (d *Dict[K, V]) sample(r *rand.Rand, count int, yield func(K, V) bool) {
	if count <= 0 {
		return
	}
	d.pause()
	defer d.resume()
	pick.Shuffle(r, int(d.last()), func(i int) bool {
		e := d.live(link(i + 1))
		if e == nil {
			return true
		}
		count--
		return yield(e.key, e.value) && count > 0
	})
}
