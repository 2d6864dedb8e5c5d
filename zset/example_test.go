package zset_test

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/redisds/redisds/zset"
)

func Example() {
	z := zset.New[string, float64]()
	z.Add("ann", 10)
	z.Add("bob", 25)
	z.Add("cy", 25)
	z.IncrBy("ann", 30)
	rank, _ := z.Rank("ann")
	fmt.Println("ann has rank", rank)

	// ZREVRANGEBYSCORE z (40 -inf
	below := z.ByScore(zset.Unbounded[float64](), zset.Exclusive(40.0))
	for member, score := range z.Range(below.Reverse()) {
		fmt.Println(member, score)
	}
	// Output:
	// ann has rank 2
	// cy 25
	// bob 25
}

func ExampleSet_AddIf() {
	best := zset.New[string, int]()
	for _, score := range []int{70, 50, 90} {
		outcome, _ := best.AddIf("ann", score, zset.GT)
		fmt.Println(score, outcome)
	}
	// Output:
	// 70 added
	// 50 skipped
	// 90 updated
}

// Today's votes count double.
func ExampleSet_Union() {
	today, earlier := zset.New[string, int](), zset.New[string, int]()
	today.Add("go", 3)
	earlier.Add("go", 1)
	earlier.Add("c", 5)
	trend, _ := today.Union(zset.CombineOptions[int]{Weights: []int{2, 1}}, earlier)
	for member, score := range trend.Backward() {
		fmt.Println(member, score)
	}
	// Output:
	// go 7
	// c 5
}

func ExampleLeaderboard() {
	board, _ := zset.NewLeaderboard[string, int](zset.LeaderboardOptions{Scoring: zset.AddUp, ShareTies: true})
	board.Submit("ann", 40)
	board.Submit("bob", 70)
	board.Submit("cy", 90)
	board.Submit("dee", 10)
	board.Submit("ann", 30)
	for _, s := range board.Top(10) {
		fmt.Println(s.Place, s.Member, s.Score)
	}
	// Output:
	// 1 cy 90
	// 2 bob 70
	// 2 ann 70
	// 4 dee 10
}

// By default a board keeps each member's best score, and Submit reports when a member
// improves on it.
func ExampleLeaderboard_Submit() {
	board, _ := zset.NewLeaderboard[string, int](zset.LeaderboardOptions{MaxEntries: 1})
	fmt.Println(board.Submit("ann", 50))
	fmt.Println(board.Submit("ann", 40))
	fmt.Println(board.Submit("ann", 60))
	fmt.Println(board.Submit("bob", 55))
	// Output:
	// 50 added <nil>
	// 50 unchanged <nil>
	// 60 updated <nil>
	// 0 skipped <nil>
}

// Zoe reached 5 first, and is still ahead after a save and a restore.
func ExampleLeaderboard_Restore() {
	var board, restored zset.Leaderboard[string, int]
	board.Submit("zoe", 5)
	board.Submit("abe", 5)
	saved, _ := json.Marshal(board.Standings())

	var standings []zset.Standing[string, int]
	json.Unmarshal(saved, &standings)
	restored.Restore(standings)
	fmt.Println(restored.Top(2))
	// Output:
	// [{1 zoe 5} {2 abe 5}]
}

func ExampleLeaderboard_SubmitRanked() {
	var board zset.Leaderboard[string, int]
	board.SubmitAll([]zset.Submission[string, int]{{Member: "ann", Score: 70}, {Member: "bob", Score: 90}, {Member: "cy", Score: 20}})
	r, _ := board.SubmitRanked("dee", 80)
	fmt.Printf("place %d of %d, in the top %d %%\n", r.Place, r.Len, 100*r.Place/r.Len)
	fmt.Println(board.StandingsOf("cy", "nobody", "dee"))
	// Output:
	// place 2 of 4, in the top 50 %
	// [{2 dee 80} {4 cy 20}]
}

// SaveFile and LoadFile do the same with a file, which a crash cannot leave half written.
func ExampleLeaderboard_Save() {
	var board, restarted zset.Leaderboard[string, int]
	board.Submit("bob", 70)
	board.Submit("ann", 70)
	var file bytes.Buffer
	board.Save(&file)
	fmt.Println(restarted.Load(&file), restarted.Top(10))
	// Output:
	// <nil> [{1 bob 70} {2 ann 70}]
}

func ExampleNewTree() {
	z := zset.NewTree[string, int]()
	z.Add("ann", 10)
	z.Add("bob", 25)
	z.IncrBy("ann", 20)
	fmt.Println(z.Rank("ann"))
	// Output:
	// 1 true
}
