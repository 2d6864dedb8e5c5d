package redisboard

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/redis/go-redis/v9"
	"golang.org/x/exp/constraints"

	"github.com/redisds/redisds/zset"
)

// ErrExpired means that a board was opened or written to after its [Options.ExpireAt].
var ErrExpired = errors.New("the board has expired")

// Member is any string or integer type. A string may hold any bytes.
type Member interface {
	~string | constraints.Integer
}

// Options configure a [Board]. The zero value keeps each member's highest score, with no
// limit and no expiry.
type Options struct {
	// Rules must be the same for everyone who opens the board.
	Rules zset.LeaderboardOptions

	// ExpireAt is when Redis deletes the board. Open and each write set the expiry, so if
	// processes disagree, the latest write wins. The zero time keeps whatever expiry the
	// board has.
	//
	// Once the server's clock has passed it, Open and every write but Clear fail with
	// [ErrExpired], so that a late score cannot bring the board back.
	ExpireAt time.Time
}

// A Board is a [zset.Leaderboard] that is kept in Redis. Make one with [Open]. It is safe
// for concurrent use, holds no connection of its own, and must not be copied.
type Board[M Member, S zset.Score] struct {
	client   redis.Scripter
	name     string
	rules    zset.LeaderboardOptions
	codec    codec[M, S]
	ruleText string // the rules as they are stored
	expireAt string // in Unix milliseconds, or empty
	writers  writerPool
}

// Open returns the board of the given name, and creates it if there is none. The name may
// be any string. The client may be a [redis.Client], a [redis.ClusterClient] or a
// [redis.UniversalClient], but not a pipeline. Open a board once and share it: see
// "Retries" in the package's documentation.
//
// Open fails with [zset.ErrOptions] if the rules are invalid, or if the board exists with
// other rules or other types of member or score. It fails with [errors.ErrUnsupported] if
// a later release has stored the board in another format. Every method checks both again.
func Open[M Member, S zset.Score](ctx context.Context, client redis.Scripter, name string, options Options) (*Board[M, S], error) {
	b := &Board[M, S]{client: client, name: name, rules: options.Rules}
	if _, pipelined := client.(redis.Pipeliner); pipelined || client == nil {
		return nil, b.wrap(fmt.Errorf("%w: the client is nil or a pipeline", zset.ErrOptions))
	}
	if _, err := zset.NewLeaderboard[M, S](options.Rules); err != nil {
		return nil, b.wrap(err)
	}
	b.ruleText = describeRules[M, S](options.Rules)
	if !options.ExpireAt.IsZero() {
		b.expireAt = strconv.FormatInt(options.ExpireAt.UnixMilli(), 10)
	}
	if _, err := b.run(ctx, "open", nil); err != nil {
		return nil, err
	}
	return b, nil
}

// Delete removes member and reports whether it was on the board, in O(log n).
func (b *Board[M, S]) Delete(ctx context.Context, member M) (bool, error) {
	reply, err := b.change(ctx, "delete", nil, b.codec.encodeMember(member))
	return reply == "1", err
}

// Clear deletes the board from Redis in O(1), and the server frees the memory in the
// background. The stored rules and expiry are deleted too, and the next Open or write
// sets them again.
func (b *Board[M, S]) Clear(ctx context.Context) error {
	_, err := b.change(ctx, "clear", nil)
	return err
}

func (b *Board[M, S]) wrap(err error) error {
	return fmt.Errorf("redisboard: board %q: %w", b.name, err)
}
