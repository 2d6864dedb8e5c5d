package intset_test

import (
	"fmt"
	"os"
	"slices"

	"github.com/redisds/redisds/intset"
)

// One wide member widens all the members, and they stay wide after it is deleted.
func Example_upgrade() {
	s := intset.Of(1, 2)
	s.Dump(os.Stdout)
	s.Insert(-70000)
	s.Dump(os.Stdout)
	s.Delete(-70000)
	fmt.Println(s.Bits(), "bits")
	// Output:
	// intset bits=16 len=2 [02 00 00 00 02 00 00 00]
	//   [01 00] 1
	//   [02 00] 2
	// intset bits=32 len=3 [04 00 00 00 03 00 00 00]
	//   [90 ee fe ff] -70000
	//   [01 00 00 00] 1
	//   [02 00 00 00] 2
	// 32 bits
}

func ExampleSet_Intersection() {
	primes, odd := intset.Of(7, 2, 5, 3), intset.Of(1, 3, 5, 7, 9)
	fmt.Println(slices.Collect(primes.Intersection(odd).All()))
	// Output:
	// [3 5 7]
}

func ExampleSet_MarshalBinary() {
	data, _ := intset.Of(300, -1, 5).MarshalBinary()
	fmt.Printf("% x\n", data)
	// Output:
	// 02 00 00 00 03 00 00 00 ff ff 05 00 2c 01
}
