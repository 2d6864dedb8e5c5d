package object

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/intset"
	"github.com/redisds/redisds/ziplist"
)

func zipped(t require.TestingT, values ...string) []byte {
	var z ziplist.List[string]
	for _, v := range values {
		require.NoError(t, z.PushBack(v))
	}
	return bytesOf(&z)
}

func anyLimits(t *rapid.T) *Config {
	return limited(rapid.SampledFrom([]int{1000, -1, 2}).Draw(t, "entries"), rapid.SampledFrom([]int{20_000, 64, 3}).Draw(t, "value"))
}

func TestUnmarshalingIsAddingOneByOne(t *testing.T) {
	scores := rapid.SampledFrom([]string{"1", "1", "2", "-3.5", "inf", "0x10", "1e300"})
	rapid.Check(t, func(t *rapid.T) {
		config := anyLimits(t)
		wantHash, wantZSet, distinct := NewHash(config), NewZSet(config), true
		var elements []string
		for _, key := range rapid.SliceOfN(keys(), 0, 4).Draw(t, "keys") {
			text := scores.Draw(t, "score")
			score := map[string]float64{"0x10": 16}[text]
			if score == 0 {
				score, _ = strconv.ParseFloat(text, 64)
			}
			_, err := wantZSet.Add(key, score)
			require.NoError(t, err)
			distinct = wantHash.Set(key, text) && distinct
			elements = append(elements, key, text)
		}

		hash, z := NewHash(config), NewZSet(config)
		hash.Set("old", "v")
		hashErr, zErr := hash.UnmarshalZiplist(zipped(t, elements...)), z.UnmarshalZiplist(zipped(t, elements...))
		if !distinct {
			require.ErrorIs(t, hashErr, ErrCorrupt)
			require.ErrorIs(t, zErr, ErrCorrupt)
			require.Equal(t, []string{"old"}, slices.Collect(hash.Keys()))
			return
		}
		for _, err := range []error{hashErr, zErr, hash.Validate(), z.Validate()} {
			require.NoError(t, err)
		}
		testkit.Same(t, maps.Collect(wantHash.All()), maps.Collect(hash.All()))
		testkit.Same(t, testkit.Pairs(wantZSet.All()), testkit.Pairs(z.All()))
		require.Equal(t, []Encoding{wantHash.Encoding(), wantZSet.Encoding()}, []Encoding{hash.Encoding(), z.Encoding()})
	})
}

func TestUnmarshalKeepsRedisBytes(t *testing.T) {
	data := zipped(t, "a", "1.50", "b", "2")
	var z ZSet
	require.NoError(t, z.UnmarshalZiplist(data))
	kept, _ := z.Ziplist()
	assert.Equal(t, data, kept)
}

func TestUnmarshalIntsetPromotesPastTheLimit(t *testing.T) {
	var members intset.Set[int64]
	s := NewSet(limited(2, 64))
	for n, want := range []Encoding{EncodingIntset, EncodingIntset, EncodingHashtable} {
		members.Insert(int64(n))
		data, err := members.MarshalBinary()
		require.NoError(t, err)
		s.Insert("old")
		require.NoError(t, s.UnmarshalIntset(data))
		assert.Equal(t, want, s.Encoding())
		assert.Equal(t, []string{"0", "1", "2"}[:n+1], slices.Sorted(s.All()))
	}
}

func TestPushZiplistInEveryEncoding(t *testing.T) {
	for _, config := range []*Config{nil, {ListMaxZiplistSize: 1}, limited(10, 64), limited(2, 64)} {
		l, err := NewList(config)
		require.NoError(t, err)
		l.PushBack("a")
		require.NoError(t, l.PushZiplist(zipped(t, "b", "3")))
		assert.Equal(t, []string{"a", "b", "3"}, slices.Collect(l.Values()))
		assert.NoError(t, l.Validate())
	}
}

func TestMalformedBytesAreRefused(t *testing.T) {
	short := []byte("short")
	for _, err := range []error{
		new(Hash).UnmarshalZiplist(short), new(ZSet).UnmarshalZiplist(short), new(Set).UnmarshalIntset(short), new(List).PushZiplist(short),
		new(Hash).UnmarshalZiplist(zipped(t, "field")), new(ZSet).UnmarshalZiplist(zipped(t, "a", "nan")),
	} {
		assert.ErrorIs(t, err, ErrCorrupt)
	}
}

func TestGrowPromotesOnlyPastTheLimit(t *testing.T) {
	config := limited(3, 64)
	for _, o := range []interface {
		Object
		Grow(int)
	}{NewHash(config), NewSet(config), NewZSet(config)} {
		compact := o.Encoding()
		o.Grow(3)
		assert.Equal(t, compact, o.Encoding())
		o.Grow(4)
		assert.NotEqual(t, compact, o.Encoding())
		assert.Panics(t, func() { o.Grow(-1) })
	}
}
