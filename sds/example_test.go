package sds_test

import (
	"fmt"
	"os"

	"github.com/redisds/redisds/sds"
)

// An append that does not fit makes the capacity twice the new length. Shortening the
// string keeps that capacity, and only Shrink frees it.
func Example_growth() {
	s := sds.New("Redis")
	s.Dump(os.Stdout)
	s.Append(" Cluster")
	s.Dump(os.Stdout)
	s.Keep(0, 4)
	s.Dump(os.Stdout)
	s.Shrink()
	s.Dump(os.Stdout)
	// Output:
	// sdshdr5 len=5 alloc=5: [28] "Redis" [00] +0 spare
	// sdshdr8 len=13 alloc=26: [0d 1a 01] "Redis Cluster" [00] +13 spare
	// sdshdr8 len=5 alloc=26: [05 1a 01] "Redis" [00] +21 spare
	// sdshdr5 len=5 alloc=5: [28] "Redis" [00] +0 spare
}

func ExampleString_Quote() {
	var s sds.String
	fmt.Fprintf(&s, "id=%d\n", 7)
	s.SetRange(7, "\xff")
	fmt.Println(s.Len(), s.Quote())
	// Output:
	// 8 "id=7\n\x00\x00\xff"
}

func ExampleString_Split() {
	s := sds.New("  a,b,c  ")
	s.Trim(" ")
	fmt.Println(sds.Join(s.Split(","), " + "))
	// Output:
	// a + b + c
}
