package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestShowMakesACascadeVisible(t *testing.T) {
	long := strings.Repeat("x", 250)
	push := "rpush l " + long + " " + long + "\n"
	assert.Regexp(t, `offset +prevlen +encoding +value\n +10 +0 \[00\] .*\n +263 +253 \[fd\] +str14 `, play(t, push+"show l"))
	assert.Regexp(t, `\n +264 +254 \[fe fe 00 00 00\] .*\n +521 +257 \[fe 01 01 00 00\] `, play(t, push+"lpush l y"+long+"\nshow l"))
}

func TestShowNumbersTheNodesOfALongList(t *testing.T) {
	var values string
	for i := range 50 {
		values += fmt.Sprint(" v", i)
	}
	out := play(t, "config set list-max-ziplist-size 1\nrpush l"+values+"\nshow l")
	assert.Contains(t, out, "node 15: ziplist len=1 size=16 [\"v15\"]\n... 18 more nodes\nnode 34: ")
	assert.Regexp(t, `node 49: ziplist zlbytes=16 .*\n +offset .*\n +10 .* "v49"\n`, out)
	assert.Equal(t, 2*detailedNodes, strings.Count(out, "offset"))
}

func TestShowMarksCompressedAndPlainNodes(t *testing.T) {
	out := play(t, "config set list-max-ziplist-size 1\nconfig set list-compress-depth 1\n"+
		"rpush l a "+strings.Repeat("x", 100)+" "+strings.Repeat("y", 9000)+"\nshow l")
	assert.Regexp(t, `node 1: ziplist zlbytes=114 .*, compressed to \d+ bytes\n +offset `, out)
	assert.Contains(t, out, "node 2: plain len=1 size=9000 ")
}

func TestShowLabelsASkiplistAndItsDict(t *testing.T) {
	out := play(t, "config set zset-max-ziplist-entries 0\nzadd z 1 a 2 'b b' 3 '' 4 d 5.5 e\nshow z")
	assert.Contains(t, out, `skiplist len=5 levels=2
  level 0  level 1  member  score
  1        4        head
  1        |        a       1
  1        |        b b     2
  1        |                3
  1        1        d       4
  1        1        e       5.5
`)
	assert.Contains(t, out, "  bucket  chain of keys\n")
}

// A packed set would be drawn from a new dict each time, with no rehash under way.
func TestShowDrawsTheRealDictOfASmallSet(t *testing.T) {
	_, pictures, _ := strings.Cut(play(t, "sadd s a b c d\nsadd s e\nshow s\nshow s"), "set, ")
	first, second, _ := strings.Cut(pictures, "set, ")
	assert.Equal(t, first, second)
	assert.Contains(t, first, "table 1: buckets=8 used=1\n")

	out := play(t, "sadd s a b c d e\nsrem s e\nshow s")
	assert.Contains(t, out, "buckets=8", "a dict does not go back to 4 buckets after one delete")
}

func TestShowLabelsAStream(t *testing.T) {
	out := play(t, "xadd x 1-1 a 1\nxadd x 3-1 a 2\nxadd x 3-2 b 3\nxdel x 3-1\nshow x")
	assert.Contains(t, out, `
  ID delta  flags         stored strings
  master                  "a"
  +0,0      same          "1"
  +2,0      same deleted  "2"
  +2,1                    "b" "3"
`)
}

func TestShowLabelsAHyperLogLogAndKeepsTheCountOfOmittedRows(t *testing.T) {
	var elements string
	for i := range 40 {
		elements += fmt.Sprint(" ", i)
	}
	assert.Regexp(t, `(?s)\n  registers  rank\n.*\n  \.\.\. \d+ more\n`, play(t, "pfadd h"+elements+"\nshow h"))
}
