package btree_test

import (
	"fmt"
	"os"
	"slices"

	"github.com/redisds/redisds/btree"
	"github.com/redisds/redisds/skiplist"
)

func Example() {
	t := btree.New[string, int]()
	t.Insert("ann", 10)
	t.Insert("cy", 25)
	t.Insert("bob", 25)
	t.UpdateScore("ann", 10, 30)
	fmt.Println(t.Rank("cy", 25))
	for member, score := range t.Range(t.ByScore(btree.Inclusive(25), btree.Exclusive(30))) {
		fmt.Println(member, score)
	}
	// Output:
	// 1 true
	// bob 25
	// cy 25
}

// A leaf holds 32 elements. The 33rd splits it, and a new root holds the count of each
// half. When deletes leave one half with fewer than 12 elements, the halves are joined
// and that root is removed.
func Example_splitAndJoin() {
	t := btree.New[string, int]()
	for i := range 33 {
		t.Insert(fmt.Sprint("m", i), i)
	}
	t.Dump(os.Stdout)
	t.DeleteRange(t.ByRank(0, 4))
	t.Dump(os.Stdout)
	// Output:
	// btree len=33 levels=2
	// level 1
	//    2/32  m15 15 .. m32 32  counts [16 17]
	// level 0
	//   16/32  m0 0 .. m15 15
	//   17/32  m16 16 .. m32 32
	// btree len=28 levels=1
	// level 0
	//   28/32  m5 5 .. m32 32
}

// The two structures give the same answers. A search waits for memory on each level that
// it visits, and the tree has fewer than half as many levels.
func Example_besideTheSkiplist() {
	l := skiplist.New[int, int]()
	l.Seed(1)
	for i := range 20_000 {
		l.Insert(i, i%100)
	}
	t := btree.New[int, int]()
	t.Build(l.All())

	fmt.Println(l.Rank(12_345, 45))
	fmt.Println(t.Rank(12_345, 45))
	fmt.Println("levels:", len(l.Heights()), "and", t.Height())
	// Output:
	// 9123 true
	// 9123 true
	// levels: 8 and 3
}

func ExampleTree_Build() {
	t := btree.New[int, string]()
	fmt.Println(t.Build(slices.All([]string{"ant", "bee", "cat"})), t.Len())
	fmt.Println(t.Build(slices.All([]string{"bee", "ant"})), t.Len())
	// Output:
	// <nil> 3
	// btree: elements are out of order 3
}
