// Package redisds has no code of its own. Its subpackages implement Redis's data
// structures, and each can be used alone:
//
//   - [github.com/redisds/redisds/sds]: a growable, binary-safe string
//   - [github.com/redisds/redisds/linkedlist]: a doubly linked list
//   - [github.com/redisds/redisds/intset]: a compact set of integers
//   - [github.com/redisds/redisds/ziplist]: a sequence packed into one buffer
//   - [github.com/redisds/redisds/listpack]: like a ziplist, with no cascade update
//   - [github.com/redisds/redisds/quicklist]: a linked list of ziplists
//   - [github.com/redisds/redisds/dict]: a hash table that resizes step by step
//   - [github.com/redisds/redisds/skiplist]: an ordered list with ranks
//   - [github.com/redisds/redisds/btree]: a B+ tree with ranks, the skiplist's successor
//   - [github.com/redisds/redisds/rax]: a radix tree with compressed paths
//   - [github.com/redisds/redisds/hyperloglog]: an estimated count of distinct elements
//   - [github.com/redisds/redisds/zset]: a sorted set, and a leaderboard
//   - [github.com/redisds/redisds/stream]: a log with consumer groups
//   - [github.com/redisds/redisds/object]: Redis's six types, built on the packages above
//
// These packages are built on the data structures:
//
//   - [github.com/redisds/redisds/cache]: a cache of any Go values
//   - [github.com/redisds/redisds/keyspace]: a database of named objects
//   - [github.com/redisds/redisds/rdb]: Redis's snapshot files and DUMP payloads
//   - [github.com/redisds/redisds/command]: Redis commands as strings
//   - [github.com/redisds/redisds/resp]: Redis's wire protocol, for clients such as go-redis
package redisds
