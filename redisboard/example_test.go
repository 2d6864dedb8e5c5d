package redisboard_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/redisboard"
	"github.com/redisds/redisds/zset"
)

func Example() {
	ctx := context.Background()
	client := redis.NewClient(&redis.Options{Addr: exampleAddr}) // or redis.NewClusterClient
	defer client.Close()

	rules := zset.LeaderboardOptions{Scoring: zset.AddUp, ShareTies: true}
	board, err := redisboard.Open[string, int](ctx, client, "season-1", redisboard.Options{Rules: rules})
	if err != nil {
		panic(err)
	}
	board.Submit(ctx, "cy", 10)
	board.Submit(ctx, "bob", 25)
	board.Submit(ctx, "ann", 20)
	result, _ := board.SubmitRanked(ctx, "ann", 5)
	fmt.Printf("ann has %d points, and place %d of %d\n", result.Score, result.Place, result.Len)

	top, _ := board.Top(ctx, 10)
	fmt.Println(top) // bob reached 25 first
	friends, _ := board.StandingsOf(ctx, "cy", "ann", "dee")
	fmt.Println(friends)
	// Output:
	// ann has 25 points, and place 1 of 3
	// [{1 bob 25} {1 ann 25} {3 cy 10}]
	// [{1 ann 25} {3 cy 10}]
}

// A replica that was deployed with other rules finds out when it opens the board.
func ExampleOpen_otherRules() {
	ctx := context.Background()
	client := redis.NewClient(&redis.Options{Addr: exampleAddr})
	defer client.Close()

	redisboard.Open[string, float64](ctx, client, "laps", redisboard.Options{Rules: zset.LeaderboardOptions{LowestFirst: true}})
	_, err := redisboard.Open[string, float64](ctx, client, "laps", redisboard.Options{})
	fmt.Println(errors.Is(err, zset.ErrOptions))
	// Output: true
}

// A daily board is named for its day, and Redis deletes it a week after the start of that
// day.
func ExampleOptions_dailyBoard() {
	ctx := context.Background()
	client := redis.NewClient(&redis.Options{Addr: exampleAddr})
	defer client.Close()

	today := time.Now().UTC().Truncate(24 * time.Hour)
	for _, day := range []time.Time{today, today.AddDate(0, 0, -8)} {
		options := redisboard.Options{ExpireAt: day.AddDate(0, 0, 7)}
		_, err := redisboard.Open[string, int](ctx, client, day.Format(time.DateOnly), options)
		fmt.Println("expired:", errors.Is(err, redisboard.ErrExpired))
	}
	// Output:
	// expired: false
	// expired: true
}

// A board moves from one process to Redis and back, with the order of its ties.
func ExampleBoard_Restore() {
	ctx := context.Background()
	client := redis.NewClient(&redis.Options{Addr: exampleAddr})
	defer client.Close()

	var local zset.Leaderboard[string, int]
	local.Submit("zoe", 7)
	local.Submit("ann", 7)

	shared, _ := redisboard.Open[string, int](ctx, client, "moved", redisboard.Options{})
	shared.Restore(ctx, local.Standings())
	shared.Submit(ctx, "bob", 7)

	standings, _ := shared.Standings(ctx)
	local.Restore(standings)
	fmt.Println(local.Top(3))
	// Output: [{1 zoe 7} {2 ann 7} {3 bob 7}]
}

// A Redis score would round 2^53 + 1 down, so the board refuses to reach it.
func ExampleBoard_Submit_overflow() {
	ctx := context.Background()
	client := redis.NewClient(&redis.Options{Addr: exampleAddr})
	defer client.Close()

	options := redisboard.Options{Rules: zset.LeaderboardOptions{Scoring: zset.AddUp}}
	board, _ := redisboard.Open[string, int64](ctx, client, "gold", options)
	board.Submit(ctx, "ann", 1<<53)
	total, outcome, err := board.Submit(ctx, "ann", 1)
	fmt.Println(total, outcome, errors.Is(err, zset.ErrOverflow))
	// Output: 9007199254740992 skipped true
}
