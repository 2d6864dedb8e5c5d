package zset

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/redisds/redisds/internal/score"
)

// Scoring says what a member's new score does to the one it has.
type Scoring uint8

// The kinds of scoring.
const (
	KeepBest   Scoring = iota // it counts only if it is better
	AddUp                     // it is added
	KeepLatest                // it replaces it
)

// LeaderboardOptions are the rules of a [Leaderboard]. The zero value keeps each
// member's highest score, with no limit.
type LeaderboardOptions struct {
	Scoring Scoring

	// LowestFirst makes a lower score the better one, as with lap times.
	LowestFirst bool

	// ShareTies gives equal scores the same place: 1, 2, 2, 4. Either way,
	// whoever reached a score first is listed first.
	ShareTies bool

	// MaxLen, unless it is 0, limits the members. On a full board a newcomer
	// must beat the last one, who is then forgotten, score and all.
	MaxLen int
}

// A Leaderboard ranks members, best first. It is safe for concurrent use, and
// each query takes O(log n) plus the length of its result. The zero value is an
// empty board with the zero [LeaderboardOptions]. It must not be copied.
type Leaderboard[M comparable, S Score] struct {
	options LeaderboardOptions

	mu       sync.RWMutex
	set      *Set[entrant[M], S] // nil until first written to
	arrivals uint64
}

// An entrant is found by its member alone, and ordered by its arrival alone.
type entrant[M comparable] struct {
	member  M
	arrival uint64 // when it reached its present score
}

// NewLeaderboard returns an empty board, or [ErrOptions].
func NewLeaderboard[M comparable, S Score](options LeaderboardOptions) (*Leaderboard[M, S], error) {
	if options.Scoring > KeepLatest {
		return nil, fmt.Errorf("%w: unknown Scoring %d", ErrOptions, options.Scoring)
	}
	if options.MaxLen < 0 {
		return nil, fmt.Errorf("%w: MaxLen %d is negative", ErrOptions, options.MaxLen)
	}
	return &Leaderboard[M, S]{options: options}, nil
}

// newSet returns a set for b. A highest-first board reads its set backward, so
// there the early arrivals sort last. Negating the scores would be simpler, but
// not every integer has a negative.
func (b *Leaderboard[M, S]) newSet() *Set[entrant[M], S] {
	compare := func(x, y entrant[M]) int { return cmp.Compare(y.arrival, x.arrival) }
	if b.options.LowestFirst {
		compare = func(x, y entrant[M]) int { return cmp.Compare(x.arrival, y.arrival) }
	}
	hash := randomHash[M]()
	set := &Set[entrant[M], S]{equal: func(x, y entrant[M]) bool { return x.member == y.member }}
	set.init(compare, func(e entrant[M]) uint64 { return hash(e.member) }, rand.Uint64())
	return set
}

// Submit records a score for member in O(log n), and returns the score that
// member now has. On a full board, kept is false if that was not good enough.
// It fails with [ErrNaN] or [ErrOverflow].
func (b *Leaderboard[M, S]) Submit(member M, s S) (total S, kept bool, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.set == nil {
		b.set = b.newSet()
	}
	e := entrant[M]{member: member}
	h, found := b.set.find(e)
	if found {
		e, total = b.set.element(h)
	}
	total, outcome, err := b.changeFor(s).Apply(total, found)
	b.arrivals++
	e.arrival = b.arrivals
	switch Outcome(outcome) {
	case Added:
		found, err = b.admit(e, total)
	case Updated:
		err = b.set.update(h, e, total)
	case Skipped, Unchanged:
	}
	return total, found, err
}

func (b *Leaderboard[M, S]) changeFor(s S) score.Change[S] {
	c := score.Change[S]{Value: s, Increment: b.options.Scoring == AddUp}
	if b.options.Scoring == KeepBest {
		if c.Condition = score.GT; b.options.LowestFirst {
			c.Condition = score.LT
		}
	}
	return c
}

// admit adds a newcomer, in place of the last member if the board is full.
func (b *Leaderboard[M, S]) admit(e entrant[M], s S) (kept bool, err error) {
	worst := 0
	if b.options.LowestFirst {
		worst = -1
	}
	full := b.options.MaxLen > 0 && b.set.Len() == b.options.MaxLen
	if full {
		if _, last := b.set.Nth(worst); s == last || s < last != b.options.LowestFirst {
			return false, nil
		}
	}
	if err := b.set.insert(e, s); err != nil {
		return false, err
	}
	if full {
		b.set.pop(worst)
	}
	return true, nil
}

// Delete removes member and reports whether it was on the board, in amortized
// O(log n).
func (b *Leaderboard[M, S]) Delete(member M) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.set != nil && b.set.Delete(entrant[M]{member: member})
}

// Clear removes all members, in O(1).
func (b *Leaderboard[M, S]) Clear() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.set = nil
}

// Restore replaces the contents of b by standings, as [Leaderboard.Standings]
// returned them, in O(n log n). Their order decides the order of ties, and their
// places are ignored. It fails, and changes nothing, with [ErrNaN],
// [ErrDuplicate], or [ErrOptions] if they are more than MaxLen.
func (b *Leaderboard[M, S]) Restore(standings []Standing[M, S]) error {
	if limit := b.options.MaxLen; limit > 0 && len(standings) > limit {
		return fmt.Errorf("%w: %d standings for a MaxLen of %d", ErrOptions, len(standings), limit)
	}
	set := b.newSet()
	for i, s := range standings {
		e, err := entrant[M]{s.Member, uint64(i)}, ErrDuplicate
		if !set.Contains(e) {
			err = set.insert(e, s.Score)
		}
		if err != nil {
			return fmt.Errorf("zset: standing %d, %v: %w", i, s.Member, err)
		}
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.set, b.arrivals = set, uint64(len(standings))
	return nil
}
