// Package score holds the rules for a sorted set's scores, so that every encoding of a
// sorted set follows the same rules.
package score

import (
	"errors"
	"fmt"

	"github.com/redisds/redisds/internal/checked"
)

// ErrOptions is the error that the public packages pass on.
var ErrOptions = errors.New("redisds: invalid options")

// The conditions of ZADD.
const (
	NX = 1 << iota
	XX
	GT
	LT
)

// The outcomes of a Change.
const (
	Skipped = iota
	Unchanged
	Updated
	Added
)

// A Change is one member's part of a ZADD.
type Change[S checked.Number] struct {
	Value     S
	Increment bool
	Condition uint8
}

// Apply returns the score that a member should have after c, and the outcome.
func (c Change[S]) Apply(old S, found bool) (S, uint8, error) {
	has := func(flags uint8) bool { return c.Condition&flags == flags }
	switch {
	case c.Condition > NX|XX|GT|LT, has(GT | LT), has(NX) && c.Condition != NX:
		return old, Skipped, fmt.Errorf("%w: NX goes with no other condition, and GT not with LT", ErrOptions)
	case checked.IsNaN(c.Value):
		return old, Skipped, checked.ErrNaN
	case found && has(NX), !found && has(XX):
		return old, Skipped, nil
	case !found:
		return c.Value, Added, nil
	}
	value := c.Value
	if c.Increment {
		var err error
		if value, err = checked.Add(old, value); err != nil {
			return old, Skipped, err
		}
	}
	switch {
	case has(GT) && value <= old, has(LT) && value >= old:
		return old, Skipped, nil
	case value == old:
		return old, Unchanged, nil
	}
	return value, Updated, nil
}
