package dict_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/redisds/redisds/dict"
)

// The fifth key finds the table full. It goes into a new one, and each later
// operation moves one more bucket after it.
func Example_progressiveRehash() {
	d, _ := dict.New[string, int](dict.Options[string]{Hash: dict.MurmurHash[string]})
	for i, key := range []string{"a", "b", "c", "d", "e"} {
		d.Set(key, i)
	}
	d.Get("a")
	d.Dump(os.Stdout)
	for d.Rehashing() {
		stats := d.Stats()
		fmt.Println("old:", stats.Table.Entries, "new:", stats.Target.Entries)
		d.Get("a")
	}
	// Output:
	// dict len=5 rehashidx=1
	// table 0: buckets=4 used=3
	//   0
	//   1 -> c
	//   2 -> a
	//   3 -> b
	// table 1: buckets=8 used=2
	//   0 -> d
	//   1 -> e
	//   2
	//   3
	//   4
	//   5
	//   6
	//   7
	// old: 3 new: 2
	// old: 2 new: 3
	// old: 1 new: 4
}

// The cursor counts with its bits reversed.
func ExampleDict_Scan() {
	d, _ := dict.New[int, bool](dict.Options[int]{Hash: func(k int) uint64 { return uint64(k) }})
	d.Grow(8)
	for k := range 8 {
		d.Set(k, true)
	}
	for cursor := uint64(0); ; {
		cursor = d.Scan(cursor, func(k int, _ bool) { fmt.Printf("bucket %03b\n", k) })
		if cursor == 0 {
			break
		}
	}
	// Output:
	// bucket 000
	// bucket 100
	// bucket 010
	// bucket 110
	// bucket 001
	// bucket 101
	// bucket 011
	// bucket 111
}

func ExampleDict_Update() {
	var counts dict.Dict[string, int]
	for word := range strings.FieldsSeq("to be or not to be") {
		counts.Update(word, func(n int, _ bool) (int, bool) { return n + 1, true })
	}
	for word, n := range counts.All() {
		fmt.Println(word, n)
	}
	// Output:
	// to 2
	// be 2
	// or 1
	// not 1
}
