package hyperloglog_test

import (
	"fmt"
	"os"

	"github.com/redisds/redisds/hyperloglog"
)

// Each new element splits a run of zeros. A repeat changes nothing.
func Example_sparse() {
	var s hyperloglog.Sketch
	fmt.Println(s.Add("ann"), s.Add("bob"), s.Add("ann"))
	s.Dump(os.Stdout)
	// Output:
	// true true false
	// hyperloglog sparse bytes=24 count=2
	//   10757 of rank 0
	//   1 of rank 1
	//   1204 of rank 0
	//   1 of rank 4
	//   4421 of rank 0
}

// Past 3,000 bytes a HyperLogLog changes to the dense encoding, and then never grows
// again.
func Example_goingDense() {
	var s hyperloglog.Sketch
	seen := 0
	for _, n := range []int{100, 1000, 2000, 100_000} {
		for ; seen < n; seen++ {
			s.Add(fmt.Sprint("visitor", seen))
		}
		fmt.Printf("%d seen, %d counted, %d bytes, dense: %t\n", n, s.Count(), len(s.Bytes()), s.Dense())
	}
	// Output:
	// 100 seen, 100 counted, 280 bytes, dense: false
	// 1000 seen, 996 counted, 1913 bytes, dense: false
	// 2000 seen, 2008 counted, 12304 bytes, dense: true
	// 100000 seen, 99474 counted, 12304 bytes, dense: true
}

func ExampleCount() {
	var monday, tuesday hyperloglog.Sketch
	monday.Add("ann")
	monday.Add("bob")
	tuesday.Add("bob")
	tuesday.Add("cy")
	fmt.Println(hyperloglog.Count(&monday, &tuesday))
	// Output:
	// 3
}
