package redisboard

import (
	"context"
	"fmt"

	"github.com/redisds/redisds/zset"
)

// submitHeaderLen is the length of the size, the place and the score that come before the
// codes in a reply.
const submitHeaderLen = 3 * doubleLen

var errOverflow = fmt.Errorf("%w: a score must fit its type, and in Redis lie within ±2^53", zset.ErrOverflow)

// Submit records a score for member in O(log n), and returns the score that member has
// afterward, or 0 if it is absent. The outcomes are those of [zset.Leaderboard.Submit].
//
// Submit fails with [zset.ErrNaN], or with [zset.ErrOverflow] if an integer score or sum
// does not fit its type or lies beyond ±2^53. Neither changes the board.
func (b *Board[M, S]) Submit(ctx context.Context, member M, score S) (S, zset.Outcome, error) {
	result, err := b.SubmitRanked(ctx, member, score)
	return result.Score, result.Outcome, err
}

// SubmitRanked is like [Board.Submit], but also returns the member's place and the size
// of the board, in the same atomic step.
func (b *Board[M, S]) SubmitRanked(ctx context.Context, member M, score S) (zset.Result[M, S], error) {
	result := zset.Result[M, S]{Standing: zset.Standing[M, S]{Member: member}, Outcome: zset.Skipped}
	reply, err := b.change(ctx, "submit", nil, b.codec.encodeSubmission(member, score))
	if err != nil {
		return result, err
	}
	result.Len, result.Place, result.Score = int(doubleAt(reply, 0)), int(doubleAt(reply, 1)), S(doubleAt(reply, 2))
	if result.Outcome, err = decodeOutcome(reply[submitHeaderLen]); err != nil {
		return result, b.wrap(err)
	}
	return result, nil
}

// SubmitAll submits the scores in order, as one atomic step, and returns their outcomes.
// A submission that fails has the outcome Skipped, and the others still take effect. The
// error is that of the first failure, and includes its index. If the call fails as a
// whole, the outcomes are nil.
//
// The server is blocked during the call, so send at most a few thousand scores at a time.
func (b *Board[M, S]) SubmitAll(ctx context.Context, submissions []zset.Submission[M, S]) ([]zset.Outcome, error) {
	args := make([]string, len(submissions))
	for i, s := range submissions {
		args[i] = b.codec.encodeSubmission(s.Member, s.Score)
	}
	reply, err := b.change(ctx, "submit", nil, args...)
	if err != nil {
		return nil, err
	}
	outcomes := make([]zset.Outcome, len(submissions))
	for i, s := range submissions {
		var failure error
		if outcomes[i], failure = decodeOutcome(reply[submitHeaderLen+i]); failure != nil && err == nil {
			err = b.wrap(fmt.Errorf("submission %d, %v: %w", i, s.Member, failure))
		}
	}
	return outcomes, err
}

// decodeOutcome reads one of the codes of lua/submit.lua.
func decodeOutcome(code byte) (zset.Outcome, error) {
	switch code {
	case 'a':
		return zset.Added, nil
	case 'u':
		return zset.Updated, nil
	case '=':
		return zset.Unchanged, nil
	case 'N':
		return zset.Skipped, zset.ErrNaN
	case 'O':
		return zset.Skipped, errOverflow
	default:
		return zset.Skipped, nil
	}
}
