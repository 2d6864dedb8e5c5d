package object

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func TestHashAgreesWithAMapInEveryEncoding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		config, promotion := drawLimits(t)
		h, model := NewHash(config), map[string]string{}
		t.Repeat(map[string]func(*rapid.T){
			"set": func(t *rapid.T) {
				field, value := keys().Draw(t, "field"), testkit.Value().Draw(t, "value")
				_, present := model[field]
				if rapid.Bool().Draw(t, "if absent") {
					if require.Equal(t, !present, h.SetIfAbsent(field, value)); present {
						return
					}
				} else {
					require.Equal(t, !present, h.Set(field, value))
				}
				model[field] = value
				promotion.stored(len(model), field, value)
			},
			"get and delete": func(t *rapid.T) {
				field := keys().Draw(t, "field")
				want, present := model[field]
				value, found := h.Get(field)
				appended, _ := h.AppendValue(nil, field)
				require.Equal(t, []string{want, want}, []string{value, string(appended)})
				require.Equal(t, []bool{present, present}, []bool{found, h.Delete(field)})
				delete(model, field)
			},
			"delete in a loop": func(t *rapid.T) {
				for field := range h.Keys() {
					if len(field) == 1 {
						require.True(t, h.Delete(field))
						delete(model, field)
					}
				}
			},
			"read all ways": func(t *rapid.T) {
				scanned := map[string]string{}
				for cursor, more := uint64(0), true; more; more = cursor != 0 {
					cursor = h.Scan(cursor, func(field, value string) { scanned[field] = value })
				}
				require.Equal(t, model, scanned)
				require.Equal(t, model, maps.Collect(h.Sample(nil, 99)))
				require.Equal(t, slices.Sorted(maps.Values(model)), slices.Sorted(h.Values()))
				_, _, ok := h.Random(nil)
				_, compact := h.Ziplist()
				require.Equal(t, []bool{len(model) > 0, !promotion.happened}, []bool{ok, compact})
			},
			"clone": func(*rapid.T) { old := h; h = old.Clone(); old.Set("a", "changed"); old.Clear() },
			"": func(t *rapid.T) {
				promotion.check(t, h, EncodingZiplist, EncodingHashtable)
				require.Equal(t, model, maps.Collect(h.All()))
			},
		})
	})
}

func TestHashIncrements(t *testing.T) {
	for _, config := range []*Config{nil, limited(-1, -1)} {
		h := NewHash(config)
		sum, err := h.IncrBy("n", math.MaxInt64)
		require.NoError(t, err)
		assert.Equal(t, int64(math.MaxInt64), sum)
		_, err = h.IncrByFloat("f", 10.5)
		require.NoError(t, err)
		h.Set("s", "text")

		_, err = h.IncrBy("n", 1)
		require.ErrorIs(t, err, ErrOverflow)
		_, err = h.IncrBy("f", 1)
		require.ErrorIs(t, err, ErrNotInteger)
		_, err = h.IncrByFloat("s", 1)
		require.ErrorIs(t, err, ErrNotFloat)
		_, err = h.IncrByFloat("absent", math.Inf(1))
		require.ErrorIs(t, err, ErrNotFinite)
		assert.Equal(t, map[string]string{"n": "9223372036854775807", "f": "10.5", "s": "text"}, maps.Collect(h.All()))
	}
}

func TestHashZiplistIsRedis(t *testing.T) {
	var h Hash
	_, err := h.IncrByFloat("f", 5.0e3)
	require.NoError(t, err)
	data, _ := h.Ziplist()
	assert.Equal(t, "\x12\x00\x00\x00\x0d\x00\x00\x00\x02\x00\x00\x01f\x03\xc0\x88\x13\xff", string(data))
}

func TestCompactHashGivesMemoryBack(t *testing.T) {
	h := build(t, TypeHash, nil, 500, strconv.Itoa).(*Hash)
	for i := range 499 {
		h.Delete(strconv.Itoa(i))
	}
	assert.Less(t, h.MemoryUsage(), 200)
}
