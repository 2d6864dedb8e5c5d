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
