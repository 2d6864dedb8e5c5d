package quicklist_test

import (
	"fmt"
	"os"

	"github.com/redisds/redisds/quicklist"
)

func Example() {
	var jobs quicklist.List[string]
	jobs.PushBack("resize")
	jobs.PushBack("upload")
	for job, ok := jobs.PopFront(); ok; job, ok = jobs.PopFront() {
		fmt.Println(job)
	}
	// Output:
	// resize
	// upload
}

// An insert into a full node splits it, and each piece joins a neighbour that
// has room.
func Example_split() {
	q, _ := quicklist.New[string](quicklist.Options{Fill: 4})
	for _, v := range "abcdef" {
		q.PushBack(string(v))
	}
	q.Dump(os.Stdout)
	q.Insert(3, "NEW")
	q.Dump(os.Stdout)
	// Output:
	// quicklist len=6 nodes=2 fill=4 depth=0
	//   ziplist len=4 size=23 ["a" "b" "c" "d"]
	//   ziplist len=2 size=17 ["e" "f"]
	// quicklist len=7 nodes=2 fill=4 depth=0
	//   ziplist len=4 size=25 ["a" "b" "c" "NEW"]
	//   ziplist len=3 size=20 ["d" "e" "f"]
}

// With a depth of 1, all but the two end nodes are compressed.
func Example_compression() {
	q, _ := quicklist.New[string](quicklist.Options{Fill: 100, CompressDepth: 1})
	for range 400 {
		q.PushBack("GET /index.html")
	}
	for n := range q.Nodes() {
		fmt.Printf("%d values, %d bytes, stored in %d\n", n.Len, n.Size, n.StoredSize)
	}
	// Output:
	// 100 values, 1711 bytes, stored in 1711
	// 100 values, 1711 bytes, stored in 52
	// 100 values, 1711 bytes, stored in 52
	// 100 values, 1711 bytes, stored in 1711
}
