package manual

import (
	"slices"
	"strings"
)

// A subject is a group of contests, as the pages present it.
type subject struct {
	group, title string
	note         string // what the size counts, and whatever else the table needs
}

// tracesGroup is the one group that comes from package replay, and not from contests.
const tracesGroup = "traces"

// subjects are in the order of the pages.
var subjects = []subject{
	{"board", "Leaderboard", "The size is the number of members."},
	{"leaderboard", "Leaderboard and a Redis server", "The size is the number of members. M/s is millions of operations a second."},
	{"tree", "zset on the B+ tree", "The size is the number of members."},
	{"zset", "zset on the skiplist", "The size is the number of members."},
	{"cache", "cache", "The size is the number of distinct keys."},
	{"misses", "Cache misses on synthetic traces", "The cost is the share of requests that miss. The size is the number of keys in the Zipf distribution."},
	{tracesGroup, "Cache hits on real traces", "Each figure is the percentage of requests that hit, so more is better. The size is the capacity of the cache."},
	{"keyspace", "keyspace", "The size is the number of keys. M/s is millions of commands a second."},
	{"keys", "Memory of a keyspace", "The size is the number of keys, and the cost is the bytes for one key."},
	{"client", "go-redis on a keyspace", "The size is the number of keys of each kind, and the cost is the time for one command."},
	{"stream", "Streams", "The size is the number of entries."},
	{"files", "Saving and loading", "The size is the number of keys."},
	{"dict", "dict", "The size is the number of keys."},
	{"batch", "dict.PeekMany", "The size is the number of keys in the table, and the cost is the time for one key."},
	{"quicklist", "quicklist", "The size is the number of elements."},
	{"hash", "object.Hash", "The size is the number of hashes."},
	{"intset", "intset", "The size is the number of members."},
	{"rax", "rax", "The size is the number of keys."},
	{"sds", "sds", "The size is the number of appends."},
	{"hyperloglog", "HyperLogLog", "The size is the number of distinct elements."},
	{"bitmap", "Bitmaps", "The size is the number of bytes."},
	{"geo", "GEO", "The size is the number of points."},
	{"collector", "Garbage collection", "The size is the number of elements, fields or members, and the cost is the time of one full collection."},
}

// link points from another page to the subject's table in the grid.
func (s subject) link() string {
	anchor := strings.NewReplacer(" ", "-", "+", "", ".", "").Replace(strings.ToLower(s.title))
	return "[" + s.title + "](" + gridFile + "#" + anchor + ")"
}

func knownGroup(group string) bool {
	return slices.ContainsFunc(subjects, func(s subject) bool { return s.group == group })
}
