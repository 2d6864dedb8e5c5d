package lesson

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachScriptShowsItsIdeas(t *testing.T) {
	for _, c := range []struct {
		lesson      string
		step        int
		says, shows string
	}{
		{"sds", 3, "nothing was reallocated", "12 used, 10 free"},
		{"sds", 6, "from sdshdr8 to sdshdr16", "len|8f 00|143|alloc|1e 01|286|flags|02|sdshdr16|"},
		{"intset", 3, "upgraded to 4 bytes", "[3]|2c 01|300|After: 32-bit members"},
		{"intset", 5, "never downgrades", "2c 01 00 00 00 00 00 00|300|"},
		{"ziplist", 5, "a cascade through 4 entries", "253 → 257 bytes|fe 01 01 00 00|253 → 257|40 fa|str 250|"},
		{"listpack", 5, "4 entries after that stayed the same", "e0 fa|str 250|"},
		{"linkedlist", 2, "the next of “bee” and the prev of “dog”", "prev|cat|next|"},
		{"quicklist", 3, "was compressed", "ziplist of 179 bytes, compressed to"},
		{"quicklist", 4, "node 1 had no room, so it split", "node 1|e×40|f×40|NEW|"},
		{"dict", 2, "a rehash into 8 buckets has begun", "0|rehash|index|emu|1|gnu|bee|2|yak|3|New table: 8 buckets, 1 key|"},
		{"dict", 4, "looked in both tables and returned “emu”", "2|yak|cursor|"},
		{"dict", 5, "moved only “gnu” and “bee”", "1|moved|2|rehash|index|yak|"},
		{"dict", 7, "the new one takes its place", "Table: 8 buckets, 5 keys"},
		{"dict", 11, "the scan is complete", "emu, yak, bee, gnu, cat"},
		{"skiplist", 2, "45 drew a tower of 2 levels", "|45|4|"},
		{"skiplist", 7, "its rank, 2 + 16 + 6 + 2 + 1 = 27", "|280|27|"},
		{"btree", 6, "it split", "leaf 0|160|16|"},
		{"btree", 7, "its rank, 16 + 11 = 27", "|280|27|"},
		{"rax", 2, "leaves the path “romane”", "After: 2 keys in 5 nodes|roman|e|“romane”|u|s|“romanus”|"},
		{"rax", 6, "no choice left along “ne”", "|a|ne|“romane”|"},
		{"stream", 2, "stores only its values", "1000-1|same fields|flags|2|+ms|0|+seq|1|value|bob|value|login|items|5|"},
		{"stream", 3, "their names too", "fields|1|field|error|value|timeout|items|6|"},
		{"stream", 4, "flagged 1 entry as deleted", "1000-1|deleted|flags|3|"},
		{"stream", 7, "freed 1 node", "Freed|node 1000-0|"},
		{"object", 4, "from ziplist to hashtable, and its memory went from", "encoding|hashtable|elements|5|limit 4|"},
		{"object", 7, "holds only integers", "header|1|2|3|"},
		{"object", 9, "longer than the limit of 16 bytes", "encoding|skiplist|"},
	} {
		l := named(t, c.lesson)
		r := l.Play(l.Script, c.step)
		assert.Contains(t, r.Figure.Caption, c.says, "%s step %d", c.lesson, c.step)
		assert.Contains(t, labels(t, r), c.shows, "%s step %d", c.lesson, c.step)
	}
}

func TestSentencesFollowWhatTheReaderDid(t *testing.T) {
	for _, c := range []struct{ lesson, script, says string }{
		{"intset", "add 1\nadd 1", "nothing changed"},
		{"ziplist", "rpush a b\nlpush x*300", "no other had to"},
		{"dict", "set a\nget b", "did not find “b”"},
		{"dict", "set a\nrehash", "nothing to move"},
		{"skiplist", "add 5 7\nrank 6", "1, the rank that 6 would have"},
		{"skiplist", "rank 6", "follows no link"},
		{"btree", "fill 1 33 1\nrank 99", "16 + 17 = 33, the rank that 99 would have"},
		{"btree", "fill 1 33 1\nremove 1 2 3 4 5", "joined its neighbour"},
		{"btree", "fill 1 45 1\nremove 1 2 3 4 5", "took some of its neighbour's elements"},
		{"rax", "set abc\nset ab", "ends inside the path “abc”"},
		{"rax", "set ab\nset abc", "No path had to split"},
		{"rax", "set abc\nget ab", "the lookup fails"},
		{"rax", "set ab abc\ndelete abc", "kept only the nodes"},
		{"stream", "add 1 a b\ndelete 9-9", "nothing changed"},
		{"object", "sadd 1 2 3 4 5", "there are now 5"},
	} {
		script := SplitScript(c.script)
		assert.Contains(t, named(t, c.lesson).Play(script, len(script)).Figure.Caption, c.says, "%s: %q", c.lesson, script)
	}
}
