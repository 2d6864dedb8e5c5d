package skiplist_test

import (
	"fmt"
	"os"

	"github.com/redisds/redisds/skiplist"
)

func letters() *skiplist.List[string, int] {
	l := skiplist.New[string, int]()
	l.Seed(19)
	for i, letter := range "abcdefghij" {
		l.Insert(string(letter), 10*(i+1))
	}
	return l
}

// A search follows the long links first, and their spans add up to the rank. In the
// picture each row is one element's tower, and each column is a level, with level 0 on
// the left. A number is the span of a link, and a bar is a link that passes over the
// element.
func Example_search() {
	l := letters()
	l.Dump(os.Stdout)
	rank := 0
	for _, step := range l.Path("j", 100) {
		fmt.Printf("level %d: +%d to %s\n", step.Level, step.Span, step.Member)
		rank += step.Span
	}
	fmt.Println("rank of j:", rank)
	// Output:
	// skiplist len=10 levels=3
	//    1   2   5  head
	//    1   |   |  a 10
	//    1   1   |  b 20
	//    1   1   |  c 30
	//    1   1   |  d 40
	//    1   3   6  e 50
	//    1   |   |  f 60
	//    1   |   |  g 70
	//    1   3   |  h 80
	//    1   |   |  i 90
	//    1   |   |  j 100
	// level 2: +5 to e
	// level 1: +3 to h
	// level 0: +1 to i
	// rank of j: 9
}

func ExampleList_Heights() {
	l := skiplist.New[int, int]()
	l.Seed(1)
	for i := range 4096 {
		l.Insert(i, i)
	}
	fmt.Println(l.Heights())
	// Output:
	// [3100 750 189 42 13 1 1]
}

func ExampleList_ByScore() {
	l := letters()
	w := l.ByScore(skiplist.Exclusive(20), skiplist.Inclusive(70))
	fmt.Println(w.Len(), "match")
	for member, score := range l.Range(w.Reverse().Limit(1, 2)) {
		fmt.Println(member, score)
	}
	// Output:
	// 5 match
	// f 60
	// e 50
}
