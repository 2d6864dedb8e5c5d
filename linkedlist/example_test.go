package linkedlist_test

import (
	"fmt"
	"os"
	"slices"

	"github.com/redisds/redisds/linkedlist"
)

func Example() {
	var l linkedlist.List[string]
	a := l.PushBack("a")
	l.PushBack("c")
	l.InsertAfter(a, "b")
	l.Dump(os.Stdout)
	// Output:
	// linkedlist len=3
	//   nil <- [a] -> b
	//   a <- [b] -> c
	//   b <- [c] -> nil
}

func ExampleList_All() {
	var l linkedlist.List[int]
	for i := range 6 {
		l.PushBack(i)
	}
	for n := range l.All() {
		if n.Value()%2 == 1 {
			l.Remove(n)
		}
	}
	fmt.Println(slices.Collect(l.Values()))
	// Output:
	// [0 2 4]
}

// Rotating by -1 gives each value its turn at the front.
func ExampleList_Rotate() {
	var servers linkedlist.List[string]
	servers.PushBack("east")
	servers.PushBack("west")
	for range 3 {
		fmt.Println(servers.Front().Value())
		servers.Rotate(-1)
	}
	// Output:
	// east
	// west
	// east
}
