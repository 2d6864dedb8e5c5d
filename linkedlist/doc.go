// Package linkedlist implements Redis's general-purpose list, adlist. It is doubly linked
// and not circular, and it stores its first node, its last node and its length.
//
// A slice must move its tail to make room in the middle. A linked list gives each
// value a node of its own, so an edit changes only its neighbours' pointers:
//
//	       Front                 Back
//	         |                     |
//	nil <- [ a ] <-> [ b ] <-> [ c ] -> nil
//
// # Costs
//
//	push or pop at either end            O(1)
//	insert or remove at a Node you hold  O(1)
//	Join, Rotate by one                  O(1)
//	Nth, Find, Clone                     O(n)
//
// The price is an allocation and three pointers for each value, and a cache miss for each
// step. Redis stored large lists this way until version 3.2. It then moved to the
// quicklist, which is the better choice for a queue of strings. Use this list when you
// need to keep pointers to nodes.
//
// # Departures from Redis
//
// Values are typed, so there are no callbacks to copy, free or match them.
// Passing a node to a list that does not hold it panics.
package linkedlist
