// Package stream implements Redis's stream: a log of entries ordered by ID. Consumer
// groups divide the entries among their consumers, and remember which entries are not yet
// acknowledged.
//
// A channel forgets a value once it is received. A stream keeps its entries, so any
// number of readers can each read at their own pace, and a job whose worker dies can be
// given to another worker.
//
// An entry is a list of fields and their values. Its [ID] is a time in milliseconds and a
// sequence number, and is greater than the ID of every earlier entry.
//
// # Nodes
//
// A node is one listpack that holds up to 100 entries by default. The nodes are stored in
// a radix tree. A node's key is the ID of its first entry in big-endian bytes, so the
// tree keeps the nodes in time order:
//
//	1700000000000-0  ->  listpack of 100 entries
//	1700000000850-3  ->  listpack of 100 entries
//	1700000001200-0  ->  listpack of 17 entries
//
// Entries in a log usually have the same field names, so a node stores the names once. It
// starts with a master entry, which counts the live and the deleted entries and lists the
// field names of the first entry:
//
//	master    live  deleted  2  "user"  "action"  0
//	entry     flags  +ms  +seq  "ann"  "login"  5
//	entry     flags  +ms  +seq  1  "error"  "timeout"  6
//
// Each entry stores its ID as the difference from the node's ID, which usually takes a
// byte or two. An entry with the same field names as the master entry has the same-fields
// flag, and stores only its values. The last number in an entry counts the entry's other
// items, so that a node can be read backward.
//
// Deleting an entry only sets its deleted flag, and moves no bytes. Such an entry is
// called a tombstone. A node is freed when its last live entry is deleted. Trimming is
// therefore cheapest when it removes whole nodes, which is what [TrimOptions.Approximate]
// asks for.
//
// # Consumer groups
//
// A [Group] remembers the last ID that it delivered, so each entry goes to only one of
// its consumers. The entry is then pending until it is acknowledged. If it stays pending
// for too long, another consumer can claim it.
//
// # Costs and limits
//
//	Add                           amortized O(1)
//	Get, Delete, starting a Range O(1) in the tree (keys are 16 bytes), then a scan of one node
//	one step of a Range           O(fields), with no allocation
//	TrimToLen, TrimBefore         O(1) for each node removed, plus a scan of one node
//	Ack                           O(1)
//
// The fields and values of one entry may take almost 1 GiB. A Stream takes no locks. To
// share one between goroutines, or to wait for new entries, keep it in a keyspace.
//
// # Departures from Redis
//
// This package follows Redis 7.0: after the same operations, a node has the same bytes.
// In [Options], a limit of 0 means the default and -1 means no limit.
package stream
