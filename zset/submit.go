package zset

import (
	"fmt"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/score"
)

// Submit records a score for member in O(log n), and returns the score that
// member has afterward, or 0 if it is absent. The outcome is one of these:
//
//	Added       the member is new on the board
//	Updated     the member's score changed; with KeepBest, this is a personal best
//	Unchanged   the member keeps the score that it had
//	Skipped     the board is full and rejected the member, or there was an error
//
// Submit fails with [ErrNaN] or [ErrOverflow].
func (b *Leaderboard[M, S]) Submit(member M, s S) (S, Outcome, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.submit(member, s)
}

// A Result describes a member and the board just after [Leaderboard.SubmitRanked].
type Result[M comparable, S Score] struct {
	Standing[M, S] // its Place is 0 if the member is not on the board
	Outcome        Outcome
	Len            int // the size of the board: the member is in the top 100 * Place / Len percent
}

// SubmitRanked is like [Leaderboard.Submit], but also returns the member's place and the
// size of the board, in the same atomic step.
func (b *Leaderboard[M, S]) SubmitRanked(member M, s S) (Result[M, S], error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	total, outcome, err := b.submit(member, s)
	result := Result[M, S]{Standing[M, S]{Member: member, Score: total}, outcome, b.order.Len()}
	if row, _, found := b.rowOf(member); found {
		result.Place = b.place(row, total)
	}
	return result, err
}

// A Submission is one score for [Leaderboard.SubmitAll].
type Submission[M comparable, S Score] struct {
	Member M
	Score  S
}

// SubmitAll submits the scores in order, as one atomic step, and returns their outcomes.
// A submission that fails has the outcome Skipped, and the others still take effect. The
// error is that of the first failure, and includes its index.
func (b *Leaderboard[M, S]) SubmitAll(submissions []Submission[M, S]) (outcomes []Outcome, err error) {
	outcomes = make([]Outcome, len(submissions))
	b.mu.Lock()
	defer b.mu.Unlock()
	for i, s := range submissions {
		var failure error
		if _, outcomes[i], failure = b.submit(s.Member, s.Score); failure != nil && err == nil {
			err = fmt.Errorf("zset: submission %d, %v: %w", i, s.Member, failure)
		}
	}
	return outcomes, err
}

func (b *Leaderboard[M, S]) submit(member M, s S) (total S, outcome Outcome, err error) {
	if checked.IsNaN(member) {
		return 0, Skipped, ErrNaN
	}
	if b.records == nil {
		b.reset()
	}
	b.records.Rehash(extraRehashSteps)
	b.records.Update(member, func(old record[S], found bool) (record[S], dict.Action) {
		var code uint8
		total, code, err = b.changeFor(s).Apply(old.score, found)
		arrival := b.arrival(b.arrivals + 1)
		switch outcome = Outcome(code); {
		case outcome == Updated: // reuse the stored member, so that only one copy of a string stays in memory
			_, err = b.order.UpdateFunc(entrant[M]{arrival: old.arrival}, old.score, total, func(e entrant[M]) entrant[M] {
				return entrant[M]{e.member, arrival}
			})
		case err == nil && found:
			outcome = Unchanged
			return old, dict.Leave
		case err != nil || !b.makeRoomFor(total):
			total, outcome = old.score, Skipped
			return old, dict.Leave
		default:
			err = b.order.Insert(entrant[M]{member, arrival}, total)
		}
		b.arrivals++
		return record[S]{total, arrival}, dict.Store
	})
	return total, outcome, err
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

// makeRoomFor reports whether a newcomer with score s gets onto the board, and
// if that is full, drops the last member for it.
func (b *Leaderboard[M, S]) makeRoomFor(s S) bool {
	if b.options.MaxEntries == 0 || b.order.Len() < b.options.MaxEntries {
		return true
	}
	worst := 0
	if b.options.LowestFirst {
		worst = -1
	}
	last, lastScore := b.order.Nth(worst)
	return s != lastScore && s < lastScore == b.options.LowestFirst && b.delete(last.member)
}
