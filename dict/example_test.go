package dict_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/redisds/redisds/dict"
)

// The fifth key finds the table full, and goes into a new table. Each later operation
// moves one bucket from the old table to the new one.
func Example_progressiveRehash() {
	d, _ := dict.New[string, int](dict.Options[string]{Hash: dict.MurmurHash[string]})
	for i, key := range []string{"a", "b", "c", "d", "e"} {
		d.Set(key, i)
	}
	d.Dump(os.Stdout)
	d.Get("a")
	d.Dump(os.Stdout)
	for d.Rehashing() {
		d.Get("a")
		s := d.Stats()
		fmt.Printf("table 0 has %d keys in %d buckets, table 1 has %d\n", s.Table.Entries, s.Table.Buckets, s.Target.Entries)
	}
	// Output:
	// dict len=5 rehashidx=0
	// table 0: buckets=4 used=4
	//   0 -> d
	//   1 -> c
	//   2 -> a
	//   3 -> b
	// table 1: buckets=8 used=1
	//   0
	//   1 -> e
	//   2
	//   3
	//   4
	//   5
	//   6
	//   7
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
	// table 0 has 2 keys in 4 buckets, table 1 has 3
	// table 0 has 1 keys in 4 buckets, table 1 has 4
	// table 0 has 5 keys in 8 buckets, table 1 has 0
}

// The table shrinks from 32 buckets to 4 in the middle of a scan. The scan continues in
// the smaller table, where each bucket covers eight of the old ones. It visits key 0 a
// second time, and misses no key.
func Example_scanSurvivesShrink() {
	d, _ := dict.New[int, bool](dict.Options[int]{Hash: func(k int) uint64 { return uint64(k) }})
	for k := range 32 {
		d.Set(k, true)
	}
	d.Rehash(100)
	step := func(cursor uint64) uint64 {
		fmt.Printf("%2d buckets, cursor %05b:", d.Stats().Table.Buckets, cursor)
		defer fmt.Println()
		return d.Scan(cursor, func(k int, _ bool) { fmt.Print(" ", k) })
	}

	cursor := step(step(0))
	for k := 3; k < 32; k++ {
		d.Delete(k)
	}
	d.Rehash(100)
	for cursor != 0 {
		cursor = step(cursor)
	}
	// Output:
	// 32 buckets, cursor 00000: 0
	// 32 buckets, cursor 10000: 16
	//  4 buckets, cursor 01000: 0
	//  4 buckets, cursor 00010: 2
	//  4 buckets, cursor 00001: 1
	//  4 buckets, cursor 00011:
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
		counts.Update(word, func(n int, _ bool) (int, dict.Action) { return n + 1, dict.Store })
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

// PeekMany overlaps the memory reads of its lookups. That is faster when the dict is too
// large for the processor's cache.
func ExampleDict_PeekMany() {
	var ages dict.Dict[string, int]
	ages.Set("ann", 31)
	ages.Set("bob", 27)
	names := []string{"bob", "cy", "ann"}
	for i, age := range ages.PeekMany(names) {
		fmt.Println(names[i], age)
	}
	// Output:
	// bob 27
	// ann 31
}
