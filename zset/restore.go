package zset

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redisds/redisds/internal/checked"
)

// Restore replaces the contents of b with standings, such as those that
// [Leaderboard.Standings] returns. It takes O(n) time, or O(n log n) if they are not
// sorted. Members with equal scores keep the order that they have in the slice, and the
// Place fields are ignored.
//
// Restore fails with [ErrNaN], with [ErrDuplicate], or with [ErrOptions] if there are
// more standings than MaxEntries. It then changes nothing. To keep only the best, pass
// the first MaxEntries standings.
func (b *Leaderboard[M, S]) Restore(standings []Standing[M, S]) error {
	if limit := b.options.MaxEntries; limit > 0 && len(standings) > limit {
		return fmt.Errorf("%w: %d standings for a MaxEntries of %d", ErrOptions, len(standings), limit)
	}
	restored := Leaderboard[M, S]{options: b.options}
	restored.reset()
	restored.records.Grow(len(standings))
	rows := make([]int, len(standings)) // in the order of the tree
	for i, s := range standings {
		err := ErrNaN
		if !checked.IsNaN(s.Member) && !checked.IsNaN(s.Score) {
			if _, repeated := restored.records.Set(s.Member, record[S]{s.Score, b.arrival(uint64(i))}); !repeated {
				rows[i] = i
				continue
			}
			err = ErrDuplicate
		}
		return fmt.Errorf("zset: standing %d, %v: %w", i, s.Member, err)
	}
	if !b.options.LowestFirst {
		slices.Reverse(rows)
	}
	slices.SortFunc(rows, func(i, j int) int { // which takes O(n) if they are sorted
		return cmp.Or(cmp.Compare(standings[i].Score, standings[j].Score), cmp.Compare(b.arrival(uint64(i)), b.arrival(uint64(j))))
	})
	err := restored.order.Build(func(yield func(entrant[M], S) bool) {
		for _, i := range rows {
			if !yield(entrant[M]{standings[i].Member, b.arrival(uint64(i))}, standings[i].Score) {
				return
			}
		}
	})
	if err != nil {
		return err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.records, b.order, b.arrivals = restored.records, restored.order, uint64(len(standings))
	return nil
}
