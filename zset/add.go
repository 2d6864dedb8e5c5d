package zset

import (
	"errors"

	"github.com/redisds/redisds/btree"
	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/score"
)

// A Condition restricts a change, as the flags of ZADD do. XX can be combined
// with GT or LT; any other combination is [ErrOptions].
type Condition uint8

// The conditions. GT and LT do not keep a new member from being added.
const (
	NX Condition = score.NX // only add a new member
	XX Condition = score.XX // only update a present member
	GT Condition = score.GT // update only to a greater score
	LT Condition = score.LT // update only to a lesser score
)

// An Outcome says what a change did to a member.
type Outcome uint8

// The outcomes. ZADD counts Added, and with CH also Updated.
const (
	Skipped   Outcome = score.Skipped   // the condition did not hold, or there was an error
	Unchanged Outcome = score.Unchanged // the member already had that score
	Updated   Outcome = score.Updated
	Added     Outcome = score.Added
)

// String returns the name of o in lower case.
func (o Outcome) String() string {
	if o > Added {
		return "unknown"
	}
	return [...]string{"skipped", "unchanged", "updated", "added"}[o]
}

// Add sets the score of member and reports whether it is new, in O(log n), like
// ZADD. It fails with [ErrNaN].
func (z *Set[M, S]) Add(member M, score S) (added bool, err error) {
	outcome, err := z.AddIf(member, score, 0)
	return outcome == Added, err
}

// AddIf is like [Set.Add], but changes z only if cond holds.
func (z *Set[M, S]) AddIf(member M, s S, cond Condition) (Outcome, error) {
	_, outcome, err := z.change(member, score.Change[S]{Value: s, Condition: uint8(cond)})
	return outcome, err
}

// IncrBy adds delta to the score of member, and returns the sum, in O(log n), like
// ZINCRBY. A new member starts from 0. It fails with [ErrNaN] or [ErrOverflow].
func (z *Set[M, S]) IncrBy(member M, delta S) (S, error) {
	sum, _, err := z.IncrByIf(member, delta, 0)
	return sum, err
}

// IncrByIf is like [Set.IncrBy], but changes z only if cond holds, like ZADD with INCR.
// It returns the score that the member has afterward, or 0 if it is absent.
func (z *Set[M, S]) IncrByIf(member M, delta S, cond Condition) (S, Outcome, error) {
	return z.change(member, score.Change[S]{Value: delta, Increment: true, Condition: uint8(cond)})
}

// Reads do not advance a rehash, and Redis advances it by one step for each write. A set
// that is seldom written would therefore search two tables for a long time. A set on a
// tree and a Leaderboard need not match Redis, so each of their writes takes this many
// extra steps.
const extraRehashSteps = 16

func (z *Set[M, S]) change(member M, c score.Change[S]) (result S, outcome Outcome, err error) {
	z.mustBeMade()
	if checked.IsNaN(member) {
		return 0, Skipped, ErrNaN
	}
	if z.order.tree != nil {
		z.scores.Rehash(extraRehashSteps)
	}
	z.scores.Update(member, func(old S, found bool) (S, dict.Action) {
		var code uint8
		result, code, err = c.Apply(old, found)
		switch outcome = Outcome(code); outcome {
		case Added:
			err = z.order.get().Insert(member, result)
		case Updated:
			_, err = z.order.get().UpdateScore(member, old, result)
		case Skipped, Unchanged:
			return old, dict.Leave
		}
		if err != nil {
			if errors.Is(err, btree.ErrDuplicate) {
				err = ErrDuplicate
			}
			result, outcome = old, Skipped
			return old, dict.Leave
		}
		return result, dict.Store
	})
	return result, outcome, err
}
