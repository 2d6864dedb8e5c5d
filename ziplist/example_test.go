package ziplist_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/redisds/redisds/ziplist"
)

// Each value takes the smallest encoding that gives it back unchanged.
func Example_encodings() {
	var z ziplist.List[string]
	for _, v := range []string{"hi", "7", "300", "007"} {
		z.PushBack(v)
	}
	z.Dump(os.Stdout)
	data, _ := z.MarshalBinary()
	fmt.Printf("% x\n", data)
	// Output:
	// ziplist zlbytes=26 zltail=20 zllen=4
	//   @10 prevlen=0 [00] str6 [02] "hi"
	//   @14 prevlen=4 [04] int4 [f8] 7
	//   @16 prevlen=2 [02] int16 [c0 2c 01] 300
	//   @20 prevlen=4 [04] str6 [03] "007"
	// 1a 00 00 00 14 00 00 00 04 00 00 02 68 69 04 f8 02 c0 2c 01 04 03 30 30 37 ff
}

// The size of a 253-byte entry just fits in a one-byte prevlen. When a 254-byte entry is
// put before such entries, the first must widen its prevlen. That makes it 257 bytes
// long, so the next must widen too, and so on.
func Example_cascadeUpdate() {
	var z ziplist.List[string]
	for range 3 {
		z.PushBack(strings.Repeat("x", 250))
	}
	z.Dump(os.Stdout)
	z.PushFront(strings.Repeat("y", 251))
	z.Dump(os.Stdout)
	// Output:
	// ziplist zlbytes=770 zltail=516 zllen=3
	//   @10 prevlen=0 [00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @263 prevlen=253 [fd] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @516 prevlen=253 [fd] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	// ziplist zlbytes=1036 zltail=778 zllen=4
	//   @10 prevlen=0 [00] str14 [40 fb] "yyyyyyyyyyyyyyyyyyyyyyyy"... (251 bytes)
	//   @264 prevlen=254 [fe fe 00 00 00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @521 prevlen=257 [fe 01 01 00 00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @778 prevlen=257 [fe 01 01 00 00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
}

// A short entry separates a long entry from the 253-byte ones. Deleting it starts the
// same cascade, so a delete can make a ziplist larger.
func Example_cascadeOnDelete() {
	var z ziplist.List[string]
	for _, v := range []string{strings.Repeat("y", 251), "a", strings.Repeat("x", 250), strings.Repeat("x", 250)} {
		z.PushBack(v)
	}
	z.Dump(os.Stdout)
	z.DeleteRange(1, 1)
	z.Dump(os.Stdout)
	// Output:
	// ziplist zlbytes=778 zltail=524 zllen=4
	//   @10 prevlen=0 [00] str14 [40 fb] "yyyyyyyyyyyyyyyyyyyyyyyy"... (251 bytes)
	//   @264 prevlen=254 [fe fe 00 00 00] str6 [01] "a"
	//   @271 prevlen=7 [07] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @524 prevlen=253 [fd] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	// ziplist zlbytes=779 zltail=521 zllen=3
	//   @10 prevlen=0 [00] str14 [40 fb] "yyyyyyyyyyyyyyyyyyyyyyyy"... (251 bytes)
	//   @264 prevlen=254 [fe fe 00 00 00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
	//   @521 prevlen=257 [fe 01 01 00 00] str14 [40 fa] "xxxxxxxxxxxxxxxxxxxxxxxx"... (250 bytes)
}

// A small hash is a ziplist in which fields and values alternate. A stride of 2 compares
// only the fields.
func ExampleCursor_Find() {
	var z ziplist.List[string]
	for _, v := range []string{"sort", "age", "age", "41"} {
		z.PushBack(v)
	}
	if c := z.Cursor(0); c.Find("age", 2) && c.Next() {
		c.Replace("42")
	}
	for i, e := range z.All() {
		fmt.Println(i, e)
	}
	// Output:
	// 0 sort
	// 1 age
	// 2 age
	// 3 42
}
