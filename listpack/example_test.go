package listpack_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/redisds/redisds/listpack"
	"github.com/redisds/redisds/ziplist"
)

// The same insert makes all 100 entries of a ziplist grow, and none of a listpack.
func Example_noCascade() {
	var z ziplist.List[string]
	var l listpack.List[string]
	for range 100 {
		z.PushBack(strings.Repeat("x", 250))
		l.PushBack(strings.Repeat("x", 250))
	}
	zipBefore, packBefore := z.Size(), l.Size()
	z.PushFront(strings.Repeat("y", 251))
	l.PushFront(strings.Repeat("y", 251))
	fmt.Println("the ziplist grew by", z.Size()-zipBefore)
	fmt.Println("the listpack grew by", l.Size()-packBefore)
	// Output:
	// the ziplist grew by 654
	// the listpack grew by 255
}

func Example_encodings() {
	var l listpack.List[string]
	for _, v := range []string{"hi", "7", "-300", strings.Repeat("x", 200)} {
		l.PushBack(v)
	}
	l.Dump(os.Stdout)
	// Output:
	// listpack bytes=220 count=4
	//   @6 [82] "hi" backlen=3 [03]
	//   @10 [07] 7 backlen=1 [01]
	//   @12 [de d4] -300 backlen=2 [02]
	//   @15 [e0 c8] "xxxxxxxxxxxxxxxxxxxxxxxx"... (200 bytes) backlen=202 [01 ca]
}

func ExampleList_MarshalBinary() {
	var l listpack.List[string]
	l.PushBack("hi")
	data, _ := l.MarshalBinary()
	fmt.Printf("% x\n", data)
	// Output:
	// 0b 00 00 00 01 00 82 68 69 03 ff
}
