package redisboard

import (
	"context"
	"crypto/rand"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/redisds/redisds/zset"
)

const (
	// stageLen is how many standings go in one request. It keeps each pause of the server
	// far below the timeouts of clients and of a cluster's failure detection.
	stageLen = 2000

	// discardTimeout limits the cleaning up after a Restore whose own context may have ended.
	discardTimeout = time.Second
)

// Restore replaces the contents of b with standings, such as those that [Board.Standings]
// or [zset.Leaderboard.Standings] returns, in O(n log n). Members with equal scores keep
// the order that they have in the slice, and the Place fields are ignored.
//
// Restore fails with [zset.ErrNaN], [zset.ErrOverflow] or [zset.ErrDuplicate], or with
// [zset.ErrOptions] if there are more standings than MaxEntries. It then changes nothing.
//
// To avoid blocking the server, Restore sends 2,000 standings in each request. It builds
// the new board under temporary keys, and the last request swaps it in atomically. Until
// then all clients use the old board, and a failure leaves that unchanged.
func (b *Board[M, S]) Restore(ctx context.Context, standings []zset.Standing[M, S]) error {
	if err := b.checkStandings(standings); err != nil {
		return b.wrap(err)
	}
	prefix := "staged:" + rand.Text()
	staged := []string{prefix + ":members", prefix + ":order"}
	for sent := 0; sent == 0 || sent < len(standings); sent += stageLen {
		args := []string{strconv.Itoa(sent), strconv.Itoa(len(standings))}
		for _, s := range standings[sent:min(sent+stageLen, len(standings))] {
			args = append(args, b.codec.encodeSubmission(s.Member, s.Score))
		}
		if _, err := b.change(ctx, "stage", staged, args...); err != nil {
			b.discard(ctx, staged)
			return err
		}
	}
	return nil
}

func (b *Board[M, S]) checkStandings(standings []zset.Standing[M, S]) error {
	if limit := b.rules.MaxEntries; limit > 0 && len(standings) > limit {
		return fmt.Errorf("%w: %d standings for a MaxEntries of %d", zset.ErrOptions, len(standings), limit)
	}
	seen := make(map[M]bool, len(standings))
	for i, s := range standings {
		var err error
		switch {
		case math.IsNaN(float64(s.Score)):
			err = zset.ErrNaN
		case !b.codec.fits(s.Score):
			err = errOverflow
		case seen[s.Member]:
			err = zset.ErrDuplicate
		default:
			seen[s.Member] = true
			continue
		}
		return fmt.Errorf("standing %d, %v: %w", i, s.Member, err)
	}
	return nil
}

// discard frees staged keys at once, since they may be what has filled the server.
func (b *Board[M, S]) discard(ctx context.Context, staged []string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), discardTimeout)
	defer cancel()
	_, _ = b.run(ctx, "discard", staged) // if this fails too, the keys expire
}
