package zset

import (
	"cmp"
	"math"
	"slices"

	"github.com/redisds/redisds/btree"
)

// A Standing is one row of a [Leaderboard].
type Standing[M comparable, S Score] struct {
	Place  int // 1 is the best
	Member M
	Score  S
}

// Len returns the number of members, in O(1).
func (b *Leaderboard[M, S]) Len() int {
	b.mu.RLock()
	defer b.mu.RUnlock()
	return b.order.Len()
}

// Get returns the standing of member, if it is on the board.
func (b *Leaderboard[M, S]) Get(member M) (Standing[M, S], bool) {
	b.mu.RLock()
	defer b.mu.RUnlock()
	row, s, found := b.rowOf(member)
	if !found {
		return Standing[M, S]{}, false
	}
	return Standing[M, S]{b.place(row, s), member, s}, true
}

// Top returns the best n standings, or as many as there are.
func (b *Leaderboard[M, S]) Top(n int) []Standing[M, S] { return b.Page(0, n) }

// Page skips offset standings and returns the next count, or as many as there are. If
// offset or count is negative, the result is empty.
func (b *Leaderboard[M, S]) Page(offset, count int) []Standing[M, S] {
	b.mu.RLock()
	defer b.mu.RUnlock()
	return b.rows(offset, count)
}

// Around returns the standing of member with up to n neighbours on each side,
// and whether member is on the board.
func (b *Leaderboard[M, S]) Around(member M, n int) ([]Standing[M, S], bool) {
	b.mu.RLock()
	defer b.mu.RUnlock()
	row, _, found := b.rowOf(member)
	if !found {
		return nil, false
	}
	above, below := min(max(n, 0), row), min(max(n, 0), b.order.Len())
	return b.rows(row-above, above+1+below), true
}

// StandingsOf returns a snapshot of the standings of the given members, such as a
// player's friends. They are sorted as on the board, and have their places on the whole
// board. Members that are not on the board are left out, and no member is listed twice.
func (b *Leaderboard[M, S]) StandingsOf(members ...M) []Standing[M, S] {
	standings := make([]Standing[M, S], 0, len(members))
	b.mu.RLock()
	defer b.mu.RUnlock()
	for _, member := range members {
		if row, s, found := b.rowOf(member); found {
			standings = append(standings, Standing[M, S]{row, member, s}) // sort by row, since tied members may share a place
		}
	}
	slices.SortFunc(standings, func(x, y Standing[M, S]) int { return cmp.Compare(x.Place, y.Place) })
	standings = slices.Compact(standings)
	for i, s := range standings {
		standings[i].Place = b.place(s.Place, s.Score)
	}
	return standings
}

// Standings returns a snapshot of the whole board, in O(n). [Leaderboard.Restore] can
// rebuild a board from it. To keep a board in a file, use [Leaderboard.SaveFile].
func (b *Leaderboard[M, S]) Standings() []Standing[M, S] { return b.Top(math.MaxInt) }

// rowOf returns how many members are listed before member, and its score.
func (b *Leaderboard[M, S]) rowOf(member M) (row int, s S, found bool) {
	if b.records == nil {
		return 0, 0, false
	}
	r, found := b.records.Peek(member)
	if !found {
		return 0, 0, false
	}
	if row, _ = b.order.Rank(entrant[M]{member, r.arrival}, r.score); !b.options.LowestFirst {
		row = b.order.Len() - 1 - row
	}
	return row, r.score, true
}

// place returns the place of the member in the given row, whose score is s.
func (b *Leaderboard[M, S]) place(row int, s S) int {
	switch {
	case !b.options.ShareTies:
		return 1 + row
	case b.options.LowestFirst:
		return 1 + b.order.ByScore(btree.Unbounded[S](), btree.Exclusive(s)).Len()
	}
	return 1 + b.order.ByScore(btree.Exclusive(s), btree.Unbounded[S]()).Len()
}

func (b *Leaderboard[M, S]) rows(offset, count int) []Standing[M, S] {
	w := btree.Window{End: b.order.Len(), Backward: !b.options.LowestFirst}.Limit(offset, max(count, 0))
	rows := make([]Standing[M, S], 0, w.Len())
	for e, s := range b.order.Range(w) {
		place := offset + len(rows) + 1
		if len(rows) == 0 {
			place = b.place(offset, s)
		} else if above := rows[len(rows)-1]; b.options.ShareTies && above.Score == s {
			place = above.Place
		}
		rows = append(rows, Standing[M, S]{place, e.member, s})
	}
	return rows
}
