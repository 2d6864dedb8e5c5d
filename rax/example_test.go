package rax_test

import (
	"encoding/binary"
	"fmt"
	"os"

	"github.com/redisds/redisds/rax"
)

func words(keys ...string) *rax.Tree[int] {
	tree := new(rax.Tree[int])
	for i, key := range keys {
		tree.Set(key, i+1)
	}
	return tree
}

func Example() {
	var ports rax.Tree[int]
	ports.Set("redis", 6379)
	ports.Set("https", 443)
	ports.Set("http", 80)

	fmt.Println(ports.Get("redis"))
	for name, port := range ports.All() {
		fmt.Println(name, port)
	}
	// Output:
	// 6379 true
	// http 80
	// https 443
	// redis 6379
}

// A new key splits a compressed path at the first byte where the two differ.
func Example_split() {
	var tree rax.Tree[int]
	tree.Set("footer", 1)
	tree.Dump(os.Stdout)

	tree.Set("foobar", 2)
	tree.Dump(os.Stdout)
	// Output:
	// rax len=1 nodes=2
	// path "footer"
	//   leaf = 1
	// rax len=2 nodes=6
	// path "foo"
	//   branch "bt"
	//     "b": path "ar"
	//       leaf = 2
	//     "t": path "er"
	//       leaf = 1
}

// A branch that is left with one child becomes a path. It joins the path above it only
// when no key ends between them.
func Example_join() {
	tree := words("foo", "foobar", "footer")
	tree.Dump(os.Stdout)

	tree.Delete("footer")
	tree.Dump(os.Stdout)

	tree.Delete("foo")
	tree.Dump(os.Stdout)
	// Output:
	// rax len=3 nodes=6
	// path "foo"
	//   branch "bt" = 1
	//     "b": path "ar"
	//       leaf = 2
	//     "t": path "er"
	//       leaf = 3
	// rax len=2 nodes=3
	// path "foo"
	//   path "bar" = 1
	//     leaf = 2
	// rax len=1 nodes=2
	// path "foobar"
	//   leaf = 2
}

func ExampleTree_Seek() {
	tree := words("ant", "bee", "cat")
	fmt.Println(tree.Seek(rax.GreaterOrEqual, "bee"))
	fmt.Println(tree.Seek(rax.Greater, "bee"))
	fmt.Println(tree.Seek(rax.Less, "b"))
	// Output:
	// bee 2 true
	// cat 3 true
	// ant 1 true
}

// Big-endian numbers sort in the same order as their bytes. A stream uses this to find
// the block that holds an entry: the key of each block is its first ID.
func ExampleTree_SeekValue() {
	key := func(id uint64) string { return string(binary.BigEndian.AppendUint64(nil, id)) }
	var blocks rax.Tree[string]
	blocks.Set(key(100), "100 to 299")
	blocks.Set(key(300), "300 and later")

	fmt.Println(blocks.SeekValue(rax.LessOrEqual, key(256)))
	// Output: 100 to 299 true
}

func ExampleTree_From() {
	for key := range words("ant", "bee", "cat", "dog").From(rax.Less, "cow") {
		fmt.Println(key)
	}
	// Output:
	// cat
	// bee
	// ant
}

// A loop may change the tree.
func ExampleTree_WithPrefix() {
	tree := words("job:1", "job:2", "user:1")
	for key := range tree.WithPrefix("job:") {
		tree.Delete(key)
	}
	fmt.Println(tree.First())
	// Output: user:1 3 true
}
