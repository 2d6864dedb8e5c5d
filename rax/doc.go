// Package rax implements Redis's radix tree: a map from binary strings to values that
// keeps its keys in order, and stores a shared prefix only once. Redis keeps a stream's
// entries, groups and pending lists in such trees.
//
// A key is not stored in any one node. It consists of the bytes on the way down from the
// root, and its value is in the node that its last byte leads to. A search reads each
// byte of its key once, so its cost does not grow with the number of keys.
//
// If every byte had its own node, most nodes would have a single child. To avoid that,
// there are three kinds of node:
//
//   - A branch has two or more children, and one byte for each.
//   - A compressed path has one child, and the whole run of bytes that leads to it.
//   - A leaf has no children.
//
// Any of them may hold a value. Here are foo=1, foobar=2 and footer=3:
//
//	   "foo"             a path
//	     |
//	   [b t] = 1         a branch, where foo ends
//	   /   \
//	"ar"   "er"          two paths
//	 |       |
//	[] = 2  [] = 3       two leaves
//
// A new key splits a compressed path if it ends inside the path or differs from it. The
// split is at that byte. Adding fun=4 cuts "foo" into three nodes: the shared prefix, a
// branch, and the rest.
//
//	    "f"
//	     |
//	   [o u]
//	   /   \
//	 "o"   "n"
//	  |     |
//	[b t]=1 [] = 4
//	 ...
//
// Deleting fun leaves that branch with one child and no value, so the three nodes join
// again. The shape of the tree thus depends only on its keys, and it never needs
// balancing.
//
// Children are in order of their bytes, so a walk meets the keys in order. Numbers sort
// correctly if they are big-endian and of one width, as stream IDs are. IDs that are
// close in time then share most of their bytes.
//
// # Costs
//
// With n keys, and k bytes in the key that is given or found:
//
//	Get, Seek, SeekValue, First, Last  O(k)
//	Set, Delete                        O(k), plus the length of a path that splits or joins
//	a step of an iterator              O(k), and one allocation for the key
//	Len, Nodes, MemoryUsage, Clear     O(1)
//	Clone                              O(n)
//
// No method recurses, so neither a long key nor a deep tree can overflow the stack. A
// deletion frees memory at once. Values are stored inside the nodes and are copied when a
// node moves, so store a pointer if the value is large.
//
// # Departures from Redis
//
// [Tree.Dump] and [Tree.Nodes] describe the nodes that Redis would have, but this tree
// makes fewer allocations. A compressed path is stored in the node that it leads to. The
// children of a branch are stored together in one array, so a leaf needs no allocation of
// its own. A branch finds a child by counting bits in a bitmap, whereas Redis scans the
// bytes.
//
// A deletion here always joins the paths that can be joined. Redis leaves some paths
// split if the deleted key is a prefix of another key, or another key is a prefix of it.
//
// A loop may change the tree while it iterates. In Redis, the caller must seek again
// after each change. There is no counterpart of raxRandomWalk.
package rax
