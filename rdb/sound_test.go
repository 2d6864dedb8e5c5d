package rdb

import (
	"encoding/binary"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/internal/testkit/objects"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// These tests hold what is unusual but sound, and so must not be called corrupt.

func contentsOf(t *testing.T, value string) []string {
	t.Helper()
	records := mustRead(t, fileOf(item(value)))
	require.Len(t, records, 1)
	require.NoError(t, records[0].Object.Validate())
	return objects.Contents(records[0].Object)[1:]
}

func TestListpackWithANarrowBacklenLoadsAsEachType(t *testing.T) {
	long := strings.Repeat("x", 16383-5)
	entries := string(binary.LittleEndian.AppendUint32([]byte{0xf0}, uint32(len(long)))) + long + "\x7f\xff" + "\x07\x01"
	pack := stored(string(binary.LittleEndian.AppendUint32(nil, uint32(len(entries)+7))) + "\x02\x00" + entries + "\xff")
	for _, kind := range []string{"\x10", "\x11", "\x12\x01\x02", "\x14"} {
		assert.ElementsMatch(t, []string{long, "7"}, contentsOf(t, kind+pack))
	}
}

func TestEmptyNodesAndEmptyValuesLoad(t *testing.T) {
	assert.Equal(t, []string{"", "a"}, contentsOf(t, "\x12\x03\x02"+listpacked()+"\x01"+str("")+"\x02"+listpacked("a")))
	for _, empty := range []string{
		"\x12\x01\x02" + listpacked(), "\x0e\x00", "\x0a" + zipped(), "\x0d" + zipped(), "\x11" + listpacked(), "\x14" + listpacked(),
		"\x09" + str("\x00\xff"), "\x0b" + str("\x02\x00\x00\x00\x00\x00\x00\x00"),
	} {
		assert.Empty(t, mustRead(t, fileOf(item(empty))))
	}
}

func TestEveryTextThatAServerWritesForAScoreLoads(t *testing.T) {
	for text, score := range map[string]float64{
		"inf": math.Inf(1), "-inf": math.Inf(-1), "1e+20": 1e20, "1e-7": 1e-7, "3.2999999999999998": 3.3, "9223372036854775807": 1 << 63,
		"4.9406564584124654e-324": math.SmallestNonzeroFloat64, "5e-324": math.SmallestNonzeroFloat64, "1.7976931348623157e+308": math.MaxFloat64,
	} {
		for _, value := range []string{"\x03\x01" + str("m", text), "\x0c" + zipped("m", text), "\x11" + listpacked("m", text)} {
			assert.Equal(t, []string{"m", objects.Score(score)}, contentsOf(t, value))
		}
	}
}

func TestPackedValuesLongerThanTheirHeadersCountLoad(t *testing.T) {
	const n = 40_000
	values := collectionsOf(n)
	for _, name := range []string{"zipmap", "ziplist hash", "listpack zset"} {
		assert.Equal(t, n, mustRead(t, fileOf(item(values[name])))[0].Object.Len(), name)
	}
}

// compressedRun returns a string of a little more than size equal bytes, without making it.
func compressedRun(size int) string {
	const longestMatch = 264
	matches := size/longestMatch + 1
	return "\xc3" + length(2+3*matches) + length(1+longestMatch*matches) + "\x00v" + strings.Repeat("\xe0\xff\x00", matches)
}

func TestValueThatNoObjectCanHoldIsUnsupportedAndNeverExpanded(t *testing.T) {
	for _, value := range []string{"\x00" + compressedRun(object.MaxStringLen), "\x0a" + compressedRun(ziplist.MaxSize)} {
		requireSkipped(t, "REDIS0009", item(value), "a string of")
		payload := payloadFrom("REDIS0009", value)
		var err error
		assert.Less(t, testkit.Allocated(func() { _, err = Unmarshal(payload, nil) }), int64(chunkSize))
		requireUnsupported(t, err, "a string of")
	}
}

// Names, members, fields and the values of collections are all read in the same way.
func TestListValueAboveAGibibyteRoundTrips(t *testing.T) {
	testkit.NeedsGigabytes(t)
	if strconv.IntSize < 64 {
		t.Skip("such a string would not fit in memory")
	}
	huge := strings.Repeat("v", 1<<30+1)
	var l object.List
	l.PushBack("small", huge)
	back := roundTrip(t, Record{Object: &l}).Object.(*object.List)
	require.Equal(t, 2, back.Len())
	value, _ := back.Get(1)
	assert.Zero(t, strings.Compare(huge, value))
}

func TestNoNameOrElementIsTooLongToBeTried(t *testing.T) {
	if strconv.IntSize < 64 {
		t.Skip("such a string would not fit in memory")
	}
	long := compressedRun(1 << 30)
	for _, item := range []string{
		"\x00" + long + str("v"), item("\x01\x01" + long), item("\x12\x01\x01" + long), item("\x02\x01" + long), item("\x0b" + long),
		item("\x04\x01" + long + str("v")), item("\x04\x01" + str("f") + long), item("\x05\x01" + long + double(1)),
	} {
		_, _, err := firstUnder(t, 100, nil, item)
		assert.ErrorIs(t, err, ErrTooLarge, "only the limit stands in its way")
	}
}
