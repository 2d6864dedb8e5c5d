package zset

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/redisds/redisds/btree"
	"github.com/redisds/redisds/dict"
)

// Scoring says how a submitted score is combined with the member's current score.
type Scoring uint8

// The kinds of scoring.
const (
	KeepBest   Scoring = iota // keeps the better of the two scores
	AddUp                     // adds the submitted score to the current one
	KeepLatest                // replaces the current score with the submitted one
)

// LeaderboardOptions are the rules of a [Leaderboard]. The zero value keeps each
// member's highest score, with no limit.
type LeaderboardOptions struct {
	Scoring Scoring

	// LowestFirst makes a lower score the better one, as with lap times.
	LowestFirst bool

	// ShareTies gives equal scores the same place: 1, 2, 2, 4. With or without it, whoever
	// reached a score first is listed first.
	ShareTies bool

	// MaxEntries limits the number of members. Zero means no limit. On a full board, a new
	// member must beat the last one, which is then removed along with its score.
	//
	// With AddUp, the points of a rejected member are not remembered, so it gets onto a full
	// board only with a single score that beats the last member's total. To count every
	// point, set no limit.
	MaxEntries int
}

// A Leaderboard ranks members, best first. It is safe for concurrent use, and
// each query takes O(log n) plus the length of its result. The zero value is an
// empty board with the zero [LeaderboardOptions]. It must not be copied.
//
// Like a map, a Leaderboard does not copy the memory that a member refers to, and it
// keeps the value that was first submitted. A substring keeps the whole original string
// in memory, so copy it with [strings.Clone]. A member must not point into a buffer that
// will be reused, as the strings from some web frameworks do.
type Leaderboard[M comparable, S Score] struct {
	boardJSON
	options LeaderboardOptions

	mu       sync.RWMutex
	records  *dict.Dict[M, record[S]] // nil until first written to
	order    btree.Tree[entrant[M], S]
	arrivals uint64

	saving sync.Mutex // held until a file is in place, so that an older snapshot cannot replace a newer one
}

// A record is a member's score, and when it reached that score.
type record[S Score] struct {
	score   S
	arrival uint64
}

// An entrant is a member in the tree. Entrants with equal scores are ordered by arrival.
type entrant[M comparable] struct {
	member  M
	arrival uint64
}

// NewLeaderboard returns an empty board. It fails with [ErrOptions] if the options are
// invalid.
func NewLeaderboard[M comparable, S Score](options LeaderboardOptions) (*Leaderboard[M, S], error) {
	if options.Scoring > KeepLatest {
		return nil, fmt.Errorf("%w: unknown Scoring %d", ErrOptions, options.Scoring)
	}
	if options.MaxEntries < 0 {
		return nil, fmt.Errorf("%w: MaxEntries %d is negative", ErrOptions, options.MaxEntries)
	}
	return &Leaderboard[M, S]{options: options}, nil
}

func (b *Leaderboard[M, S]) reset() {
	b.records = new(dict.Dict[M, record[S]])
	b.order = *btree.NewFunc[entrant[M], S](func(x, y entrant[M]) int { return cmp.Compare(x.arrival, y.arrival) })
}

// arrival returns the tie-breaker for the nth score that the board has recorded. A
// highest-first board reads its tree backward, so there the early ones sort last.
// Negating the scores would be simpler, but not every integer has a negative.
func (b *Leaderboard[M, S]) arrival(n uint64) uint64 {
	if b.options.LowestFirst {
		return n
	}
	return ^n
}

// Delete removes member and reports whether it was on the board, in amortized
// O(log n).
func (b *Leaderboard[M, S]) Delete(member M) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.records != nil && b.delete(member)
}

func (b *Leaderboard[M, S]) delete(member M) bool {
	r, found := forget(b.records, member)
	return found && b.order.Delete(entrant[M]{member, r.arrival}, r.score)
}

// Clear removes all members, in O(1).
func (b *Leaderboard[M, S]) Clear() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.reset()
}
