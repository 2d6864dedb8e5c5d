package object_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redisds/redisds/object"
)

// Passing a limit promotes a value, and removing the cause does not undo it.
func Example_promotion() {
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

func ExampleConfig() {
	z := object.NewZSet(&object.Config{ZSetMaxZiplistEntries: 2})
	for i, member := range []string{"ann", "bob", "cy"} {
		z.Add(member, float64(i))
		fmt.Println(z.Len(), z.Encoding())
	}
	// Output:
	// 1 ziplist
	// 2 ziplist
	// 3 skiplist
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

// One bit a user marks who came on each day.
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
	for _, overflow := range []object.Overflow{object.Wrap, object.Saturate, object.Fail} {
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
