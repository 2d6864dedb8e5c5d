package object_test

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/redisds/redisds/object"
)

// Exceeding a limit promotes a value, and removing the cause does not undo it.
func Example_hashPromotion() {
	var user object.Hash
	user.Set("name", "ann")
	fmt.Println(user.Encoding())
	user.Set("bio", strings.Repeat("x", 65))
	fmt.Println(user.Encoding())
	user.Delete("bio")
	fmt.Println(user.Encoding())
	// Output:
	// ziplist
	// hashtable
	// hashtable
}

// One member that is not an integer turns an intset into a hash table, for good.
func Example_setPromotion() {
	s := object.NewSet(&object.Config{Seed: 1})
	s.Insert("7")
	s.Insert("300")
	s.Dump(os.Stdout)
	s.Insert("many")
	s.Delete("many")
	s.Dump(os.Stdout)
	// Output:
	// intset bits=16 len=2 [02 00 00 00 02 00 00 00]
	//   [07 00] 7
	//   [2c 01] 300
	// dict len=2 rehashidx=-1
	// table 0: buckets=4 used=2
	//   0 -> 7
	//   1
	//   2 -> 300
	//   3
}

// The third member exceeds this set's limit. After it is deleted, the set is still a
// skiplist.
func Example_sortedSetPromotion() {
	z := object.NewZSet(&object.Config{ZSetMaxZiplistEntries: 2, Seed: 1})
	z.Add("ann", 10)
	z.Add("bob", 2.5)
	z.Dump(os.Stdout)
	z.Add("cy", 30)
	z.Delete("cy")
	z.Dump(os.Stdout)
	// Output:
	// ziplist zlbytes=28 zltail=25 zllen=4
	//   @10 prevlen=0 [00] str6 [03] "bob"
	//   @15 prevlen=5 [05] str6 [03] "2.5"
	//   @20 prevlen=5 [05] str6 [03] "ann"
	//   @25 prevlen=5 [05] int4 [fb] 10
	// skiplist len=2 levels=1
	//   1  head
	//   1  bob 2.5
	//   1  ann 10
	// dict len=2 rehashidx=-1
	// table 0: buckets=4 used=2
	//   0 -> bob
	//   1
	//   2 -> ann
	//   3
}

// A list is always a quicklist, unless LegacyLists selects the encodings of Redis before
// 3.2.
func Example_listPromotion() {
	l, _ := object.NewList(&object.Config{LegacyLists: true, ListMaxZiplistEntries: 2})
	l.PushBack("a", "b")
	l.Dump(os.Stdout)
	l.PushBack("c")
	l.PopBack()
	l.Dump(os.Stdout)
	// Output:
	// ziplist zlbytes=17 zltail=13 zllen=2
	//   @10 prevlen=0 [00] str6 [01] "a"
	//   @13 prevlen=3 [03] str6 [01] "b"
	// linkedlist len=2
	//   nil <- [a] -> b
	//   a <- [b] -> nil
}

// A string's encoding follows its last write: editing in place makes it raw.
func ExampleString() {
	var s object.String
	show := func() { fmt.Println(s.Encoding(), s.String()) }
	s.Set("41")
	show()
	s.Append("0")
	show()
	s.IncrBy(1)
	show()
	s.IncrByFloat(0.5)
	show()
	// Output:
	// int 41
	// raw 410
	// int 411
	// embstr 411.5
}

// Trimming after each push keeps the latest three.
func ExampleList_Trim() {
	var recent object.List
	for _, page := range []string{"/", "/docs", "/faq", "/login"} {
		recent.PushFront(page)
		recent.Trim(0, 2)
	}
	fmt.Println(slices.Collect(recent.Values()))
	// Output:
	// [/login /faq /docs]
}

// Each day has a bitmap, in which bit n says whether user n visited.
func ExampleString_SetBit() {
	var monday, tuesday object.String
	for _, user := range []int64{1, 5, 900} {
		monday.SetBit(user, true)
	}
	tuesday.SetBit(5, true)
	both := monday.And(&tuesday)
	first, _ := both.FindBit(true, 0, -1)
	fmt.Println(monday.BitCount(0, -1), "on Monday;", both.BitCount(0, -1), "on both days: user", first)
	// Output:
	// 3 on Monday; 1 on both days: user 5
}

func ExampleString_IncrField() {
	for _, overflow := range []object.Overflow{object.OverflowWrap, object.OverflowSaturate, object.OverflowFail} {
		var s object.String
		fmt.Println(s.IncrField(object.BitField{Bits: 4, Overflow: overflow}, 17))
	}
	// Output:
	// 1 <nil>
	// 15 <nil>
	// 0 redisds: integer overflow
}

func ExampleString_Sketch() {
	var visitors object.String
	sketch, _ := visitors.Sketch(nil)
	sketch.Add("ann")
	sketch.Add("bob")
	fmt.Println(sketch.Count(), visitors.Range(0, 3))
	// Output:
	// 2 HYLL
}

func ExampleZSet_Search() {
	var sicily object.ZSet
	sicily.AddPoint("Palermo", object.Point{Longitude: 13.361389, Latitude: 38.115556})
	sicily.AddPoint("Catania", object.Point{Longitude: 15.087269, Latitude: 37.502669})
	places, _ := sicily.Search(object.Point{Longitude: 15, Latitude: 37}, object.Circle(200*object.Kilometer), object.SearchOptions{})
	for _, p := range places {
		fmt.Printf("%s %.4f km %s\n", p.Member, p.Distance/object.Kilometer, p.Point.Geohash())
	}
	// Output:
	// Catania 56.4413 km sqdtr74hyu0
	// Palermo 190.4424 km sqc8b49rny0
}
