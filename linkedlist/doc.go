// Package linkedlist implements Redis's general-purpose list, adlist: doubly
// linked, acyclic, with its two ends and its length at hand.
//
//	       Front                 Back
//	         |                     |
//	nil <- [ a ] <-> [ b ] <-> [ c ] -> nil
//
// Adding or removing at an end, or beside a [Node] that you hold, takes O(1),
// and so do joining two lists and rotating by one. Finding a node by index or
// by value takes O(n).
//
// The price is an allocation and three pointers for each value, and a cache
// miss for each step. Redis stored large lists this way until version 3.2,
// then moved to the quicklist, which is the better choice for a queue of
// strings. Use this list when you need to keep hold of nodes.
//
// # Departures from Redis
//
// Values are typed, so there are no callbacks to copy, free or match them.
// Passing a node to a list that does not hold it panics.
package linkedlist
