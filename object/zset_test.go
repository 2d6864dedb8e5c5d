package object

import (
	"maps"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/zset"
)

type scored = testkit.Pair[string, float64]

// A zsetMachine holds a ZSet against a zset.Set, which has its own model.
type zsetMachine struct {
	z         *ZSet
	model     *zset.Set[string, float64]
	promotion *promotion
	scores    *rapid.Generator[float64]
	level     bool // every score is 0, so that ranges by member make sense
}

func TestZSetGivesTheSameAnswersInEveryEncoding(t *testing.T) {
	for _, scores := range [][]float64{{0}, {0, 1, 2, -1, 3.3, 1e-7, 1 << 52, 1e17, math.Inf(1), math.Inf(-1)}} {
		rapid.Check(t, func(t *rapid.T) {
			config, promotion := drawLimits(t)
			m := &zsetMachine{NewZSet(config), zset.New[string, float64](), promotion, rapid.SampledFrom(scores), len(scores) == 1}
			t.Repeat(rapid.StateMachineActions(m))
		})
	}
}

func (m *zsetMachine) Change(t *rapid.T) {
	for _, member := range rapid.SliceOfN(keys(), 1, 5).Draw(t, "members") {
		score, cond := m.scores.Draw(t, "score"), rapid.SampledFrom([]zset.Condition{0, 0, zset.NX, zset.XX, zset.GT, zset.GT | zset.LT}).Draw(t, "cond")
		var want, got [3]any
		if rapid.Bool().Draw(t, "increment") {
			want[0], want[1], want[2] = m.model.IncrByIf(member, score, cond)
			got[0], got[1], got[2] = m.z.IncrByIf(member, score, cond)
		} else {
			want[1], want[2] = m.model.AddIf(member, score, cond)
			got[1], got[2] = m.z.AddIf(member, score, cond)
		}
		if require.Equal(t, want, got); want[1] == zset.Added {
			m.promotion.stored(m.model.Len(), member)
		}
	}
}

func (m *zsetMachine) Delete(t *rapid.T) {
	member := keys().Draw(t, "member")
	require.Equal(t, m.model.Contains(member), m.z.Contains(member))
	require.Equal(t, m.model.Delete(member), m.z.Delete(member))
	_, found := m.z.Rank(member)
	require.False(t, found)
}

func (m *zsetMachine) Pop(t *rapid.T) {
	type popped struct {
		scored
		ok bool
	}
	result := func(member string, score float64, ok bool) popped {
		return popped{scored{Key: member, Value: score}, ok}
	}
	require.Equal(t, result(m.model.PopMin()), result(m.z.PopMin()))
	require.Equal(t, result(m.model.PopMax()), result(m.z.PopMax()))
}

func (m *zsetMachine) Range(t *rapid.T) {
	var want, w zset.Window
	switch small := rapid.IntRange(-9, 9); {
	case rapid.Bool().Draw(t, "by rank"):
		first, last := small.Draw(t, "first"), small.Draw(t, "last")
		want, w = m.model.ByRank(first, last), m.z.ByRank(first, last)
	case m.level:
		low, high, _ := testkit.Interval(t, keys(), zset.Inclusive, zset.Exclusive)
		want, w = m.model.ByMember(low, high), m.z.ByMember(low, high)
	default:
		low, high, _ := testkit.Interval(t, rapid.OneOf(m.scores, rapid.Just(math.NaN())), zset.Inclusive, zset.Exclusive)
		want, w = m.model.ByScore(low, high), m.z.ByScore(low, high)
	}
	require.Equal(t, want, w)
	w = w.Reverse().Limit(rapid.IntRange(0, 2).Draw(t, "offset"), rapid.IntRange(-1, 3).Draw(t, "count"))
	require.Equal(t, testkit.Pairs(m.model.Range(w)), testkit.Pairs(m.z.Range(w)))
	require.Equal(t, m.model.DeleteRange(w), m.z.DeleteRange(w))
}

func (m *zsetMachine) ReadAllWays(t *rapid.T) {
	scanned := map[string]float64{}
	for cursor, more := uint64(0), true; more; more = cursor != 0 {
		cursor = m.z.Scan(cursor, func(member string, score float64) { scanned[member] = score })
	}
	require.Equal(t, maps.Collect(m.model.All()), scanned)
	require.Equal(t, scanned, maps.Collect(m.z.Sample(nil, 99)))
	require.Equal(t, testkit.Pairs(m.model.Backward()), testkit.Pairs(m.z.Backward()))
	_, _, ok := m.z.Random(nil)
	_, compact := m.z.Ziplist()
	require.Equal(t, []bool{len(scanned) > 0, !m.promotion.happened}, []bool{ok, compact})
}

func (m *zsetMachine) Clone(*rapid.T) {
	old := m.z
	m.z = old.Clone()
	old.PopMin()
}

func (m *zsetMachine) Check(t *rapid.T) {
	m.promotion.check(t, m.z, EncodingZiplist, EncodingSkiplist)
	want := testkit.Pairs(m.model.All())
	require.Equal(t, want, testkit.Pairs(m.z.All()))
	for i, p := range want {
		rank, _ := m.z.Rank(p.Key)
		require.Equal(t, i, rank)
	}
}

func TestAwkwardScoresAreTheSameInBothEncodings(t *testing.T) {
	for _, config := range []*Config{nil, limited(-1, -1)} {
		for _, want := range []float64{math.Copysign(0, -1), 3.3, math.MaxFloat64, math.SmallestNonzeroFloat64, 1<<53 + 2} {
			z := NewZSet(config)
			_, err := z.Add("m", want)
			require.NoError(t, err)
			got, _ := z.Score("m")
			assert.Equal(t, math.Float64bits(want), math.Float64bits(got), "%v as %s", want, z.Encoding())
		}
	}
}

func TestZSetZiplistIsRedis(t *testing.T) {
	var z ZSet
	for member, score := range map[string]float64{"m8": math.Inf(1), "m5": 1e-7, "m17": 4503599627370496} {
		_, _ = z.Add(member, score)
	}
	data, _ := z.Ziplist()
	assert.Equal(t, "\x3f\x00\x00\x00\x39\x00\x00\x00\x06\x00"+"\x00\x02m5\x04\x169.9999999999999995e-08"+
		"\x18\x03m17\x05\xe0\x00\x00\x00\x00\x00\x00\x10\x00"+"\x0a\x02m8\x04\x03inf\xff", string(data))
}

func TestStoreReadsItsSourcesFirstAndChoosesTheEncodingAfresh(t *testing.T) {
	var z ZSet
	var tags Set
	_, _ = z.Add("a", 5)
	_, _ = z.Add(xs(65), 7)
	tags.Insert("a")
	tags.Insert("b")
	weights := zset.CombineOptions[float64]{Weights: []float64{10, 1}}

	require.ErrorIs(t, z.StoreUnion(weights, &z), ErrOptions)
	require.NoError(t, z.StoreUnion(weights, &tags, &z))
	assert.Equal(t, map[string]float64{"a": 15, "b": 10, xs(65): 7}, maps.Collect(z.All()))
	assert.Equal(t, EncodingSkiplist, z.Encoding())

	require.NoError(t, z.StoreIntersection(weights, &z, &tags))
	assert.Equal(t, map[string]float64{"a": 151, "b": 101}, maps.Collect(z.All()))
	assert.Equal(t, EncodingZiplist, z.Encoding())

	tags.Insert("c")
	z.StoreDifference(&tags, &z)
	assert.Equal(t, map[string]float64{"c": 1}, maps.Collect(z.All()))
}
