package redisboard

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/redisds/redisds/zset"
)

// positionLen is the length of a row and a place in a reply.
const positionLen = 2 * doubleLen

// Len returns the number of members, in O(1).
func (b *Board[M, S]) Len(ctx context.Context) (int, error) {
	reply, err := b.run(ctx, "len", nil)
	if err != nil {
		return 0, err
	}
	return int(doubleAt(reply[0], 0)), nil
}

// Get returns the standing of member, and whether it is on the board.
func (b *Board[M, S]) Get(ctx context.Context, member M) (zset.Standing[M, S], bool, error) {
	standings, err := b.StandingsOf(ctx, member)
	if len(standings) == 0 {
		return zset.Standing[M, S]{}, false, err
	}
	return standings[0], true, nil
}

// Top returns the best n standings, or as many as there are.
func (b *Board[M, S]) Top(ctx context.Context, n int) ([]zset.Standing[M, S], error) {
	return b.Page(ctx, 0, n)
}

// Page skips offset standings and returns the next count, or as many as there are. If
// offset or count is negative, the result is empty.
func (b *Board[M, S]) Page(ctx context.Context, offset, count int) ([]zset.Standing[M, S], error) {
	if offset < 0 || count < 0 {
		offset, count = 0, 0
	}
	return b.window(ctx, "page", strconv.Itoa(offset), strconv.Itoa(count))
}

// Around returns the standing of member with up to n neighbours on each side, and whether
// member is on the board.
func (b *Board[M, S]) Around(ctx context.Context, member M, n int) ([]zset.Standing[M, S], bool, error) {
	standings, err := b.window(ctx, "around", b.codec.encodeMember(member), strconv.Itoa(max(n, 0)))
	if len(standings) == 0 {
		return nil, false, err
	}
	return standings, true, nil
}

// StandingsOf returns a snapshot of the standings of the given members, such as a
// player's friends. They are sorted as on the board, and have their places on the whole
// board. Members that are not on the board are left out, and no member is listed twice.
// It takes O(log n) for each member.
func (b *Board[M, S]) StandingsOf(ctx context.Context, members ...M) ([]zset.Standing[M, S], error) {
	args := make([]string, len(members))
	for i, member := range members {
		args[i] = b.codec.encodeMember(member)
	}
	reply, err := b.run(ctx, "standingsOf", nil, args...)
	if err != nil {
		return nil, err
	}
	slices.Sort(reply) // each begins with its row, as a double that sorts as its bytes do
	reply = slices.Compact(reply)
	standings := make([]zset.Standing[M, S], len(reply))
	for i, found := range reply {
		if standings[i], err = b.codec.decodeEntry(found[positionLen:]); err != nil {
			return nil, b.wrap(err)
		}
		standings[i].Place = int(doubleAt(found, 1))
	}
	return standings, nil
}

// Standings returns a snapshot of the whole board, in O(n). [Board.Restore] and
// [zset.Leaderboard.Restore] can rebuild a board from it. The server is blocked while it
// copies the board, which can take more than a second for a million members, and the copy
// must finish within the client's ReadTimeout. On a large board that is in use, prefer
// [Board.Page].
func (b *Board[M, S]) Standings(ctx context.Context) ([]zset.Standing[M, S], error) {
	return b.Top(ctx, math.MaxInt)
}

// window runs a query whose reply is a run of entries, and then the position of the first.
func (b *Board[M, S]) window(ctx context.Context, operation string, args ...string) ([]zset.Standing[M, S], error) {
	reply, err := b.run(ctx, operation, nil, args...)
	if err != nil {
		return nil, err
	}
	if len(reply) == 0 {
		return []zset.Standing[M, S]{}, nil
	}
	entries, position := reply[:len(reply)-1], reply[len(reply)-1]
	firstRow, place := int(doubleAt(position, 0)), int(doubleAt(position, 1))
	standings := make([]zset.Standing[M, S], len(entries))
	for i, entry := range entries {
		if standings[i], err = b.codec.decodeEntry(entry); err != nil {
			return nil, b.wrap(err)
		}
		if i > 0 && (!b.rules.ShareTies || standings[i].Score != standings[i-1].Score) {
			place = firstRow + i + 1
		}
		standings[i].Place = place
	}
	return standings, nil
}
