package skiplist

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

// ascending returns a list in which member i has score i and rank i.
func ascending(t *testing.T, n int) *List[int, float64] {
	t.Helper()
	l := New[int, float64]()
	l.Seed(1)
	for i := range n {
		require.NoError(t, l.Insert(i, float64(i)))
	}
	return l
}

func TestEachLevelHoldsAQuarterOfTheOneBelow(t *testing.T) {
	const n, bins = 200_000, 7
	counts, want := make([]int, bins), make([]float64, bins)
	for i, count := range ascending(t, n).Heights() {
		counts[min(i, bins-1)] += count
	}
	for i := range want {
		want[i] = n * 0.75 * math.Pow(0.25, float64(i))
	}
	want[bins-1] /= 0.75 // it takes all the taller ones too
	testkit.Distributed(t, want, counts)
}

func TestSearchesTakeLogarithmicallyManyComparisons(t *testing.T) {
	const n = 1 << 16
	comparisons := 0
	l := NewFunc[int, int](func(a, b int) int { comparisons++; return cmp.Compare(a, b) })
	l.Seed(1)
	for _, member := range testkit.Rand().Perm(n) {
		require.NoError(t, l.Insert(16*member, 0))
	}
	assert.Less(t, comparisons/n, 40)

	comparisons = 0
	w := l.ByMember(Inclusive(16*100), Unbounded[int]()).Limit(n/2, 1)
	assert.Equal(t, []pair{{Key: 16 * (100 + n/2)}}, testkit.Pairs(l.Range(w)))
	assert.Less(t, comparisons, 100)
}

func TestNaNAndDuplicatesAreRefused(t *testing.T) {
	l := ascending(t, 3)
	require.NoError(t, l.Insert(0, 5))
	want := testkit.Pairs(l.All())
	require.ErrorIs(t, l.Insert(9, math.NaN()), ErrNaN)
	for to, wantErr := range map[float64]error{math.NaN(): ErrNaN, 5: ErrDuplicate} {
		_, err := l.UpdateScore(0, 0, to)
		require.ErrorIs(t, err, wantErr)
	}
	assert.False(t, l.Delete(0, math.NaN()))
	assert.Zero(t, l.ByScore(Inclusive(math.NaN()), Unbounded[float64]()).Len())
	assert.Equal(t, want, testkit.Pairs(l.All()))
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	l := New[string, string]()
	for _, v := range testkit.AlmostIntegers() {
		require.NoError(t, l.Insert(v, "score"))
	}
	assert.ElementsMatch(t, testkit.AlmostIntegers(), slices.Collect(maps.Keys(maps.Collect(l.All()))))
}

func TestWindowsOutsideTheListAreCutToFit(t *testing.T) {
	l := ascending(t, 3)
	for _, w := range []Window{l.ByRank(math.MinInt, math.MaxInt), {Start: math.MinInt, End: math.MaxInt}} {
		assert.Len(t, testkit.Pairs(l.Range(w)), 3)
		assert.Len(t, testkit.Pairs(l.Range(w.Limit(1, math.MaxInt))), 2)
	}
	assert.Zero(t, l.DeleteRange(Window{Start: 5, End: 9}))
	assert.Zero(t, l.ByRank(2, 1).Len())
}

func TestLoopMayChangeTheList(t *testing.T) {
	l := ascending(t, 8)
	var seen []int
	for member := range l.All() {
		seen = append(seen, member)
		l.Delete(member+1, float64(member+1))
	}
	for member := range l.Backward() {
		seen = append(seen, member)
		l.Delete(l.Nth(-1))
	}
	assert.Equal(t, []int{0, 2, 4, 6, 6, 4, 2, 0}, seen)
}

func TestMisusePanics(t *testing.T) {
	assert.Panics(t, func() { ascending(t, 3).Nth(3) })
	assert.Panics(t, func() { _ = new(List[int, int]).Insert(1, 1) })
}

func TestDeletedMembersAreNotKeptAlive(t *testing.T) {
	l := NewFunc[*int, int](func(a, b *int) int { return cmp.Compare(*a, *b) })
	for _, i := range testkit.Rand().Perm(1000) {
		require.NoError(t, l.Insert(&i, 0))
	}
	l.DeleteRange(l.ByRank(100, 700))
	for i := range l.levels {
		v, held := &l.levels[i], 0
		for r := range v.keys.Len() {
			if v.key(r).member != nil {
				held++
			}
		}
		assert.Equal(t, v.len, held)
	}
}

func TestMemoryFollowsLength(t *testing.T) {
	const n, cellBytes = 50_000, 16 + (16+8)/3
	for name, order := range map[string]func(int) int{
		"ascending":  func(i int) int { return i },
		"descending": func(i int) int { return -i },
		"scattered":  func(i int) int { return i * 7919 % n },
	} {
		l := New[int64, int64]()
		l.Seed(1)
		for i := range n {
			require.NoError(t, l.Insert(0, int64(order(i))))
		}
		assert.Less(t, l.MemoryUsage(), n*cellBytes*3/2, name)
		l.DeleteRange(l.ByRank(n/100, -1))
		assert.Less(t, l.MemoryUsage(), n/100*cellBytes*3, name)
	}
}

func TestReadingAndMovingDoNotAllocate(t *testing.T) {
	l, r := ascending(t, 1000), testkit.Rand()
	testkit.NoAllocs(t, func() {
		for range 100 {
			member, score := l.Nth(r.IntN(l.Len()))
			_, _ = l.UpdateScore(member, score, r.Float64()*1000)
		}
		for member, score := range l.Range(l.ByScore(Exclusive(10.0), Inclusive(20.0))) {
			l.Rank(member, score)
		}
	})
	testkit.ShortDump(t, l.Dump)
	testkit.ShortDump(t, New[int, int]().Dump)
}

func TestValidateNoticesDamage(t *testing.T) {
	for name, damage := range map[string]func(*List[int, float64]){
		"backward link": func(l *List[int, float64]) { l.levels[0].blocks[2].prev = 0 },
		"order":         func(l *List[int, float64]) { l.levels[0].key(5).score = -1 },
		"span":          func(l *List[int, float64]) { l.levels[1].link(2).span++ },
		"down link":     func(l *List[int, float64]) { l.levels[1].link(2).down++ },
		"tower":         func(l *List[int, float64]) { l.levels[1].key(2).member++ },
		"level length":  func(l *List[int, float64]) { l.levels[1].len++ },
		"length":        func(l *List[int, float64]) { l.len++ },
	} {
		l := ascending(t, 100)
		damage(l)
		assert.Error(t, l.Validate(), name)
	}
}

func TestLoopThatMovesEachElementAheadSeesEachOnce(t *testing.T) {
	for _, delta := range []float64{0.25, 1.5, -1.5, 1000} {
		l := ascending(t, 300)
		var seen []int
		for member, score := range l.Range(Window{End: 300, Backward: delta < 0}) {
			seen = append(seen, member)
			_, err := l.UpdateScore(member, score, score+delta)
			require.NoError(t, err)
		}
		slices.Sort(seen)
		assert.Len(t, seen, 300)
		assert.Len(t, slices.Compact(seen), 300)
	}
}

func TestLoopThatDeletesAheadStaysInsideItsWindow(t *testing.T) {
	for w, want := range map[Window][]int{{Start: 2, End: 7}: {2, 5, 6}, {Start: 2, End: 7, Backward: true}: {6, 5, 2}, {End: 5}: {0, 1, 2}} {
		l := ascending(t, 10)
		var seen []int
		for member := range l.Range(w) {
			seen = append(seen, member)
			l.Delete(3, 3)
			l.Delete(4, 4)
		}
		assert.Equal(t, want, seen)
	}
}

func TestLoopThatInsertsStillSeesEveryScoreOfAMember(t *testing.T) {
	for backward, want := range map[bool][]int{false: {0, 1, 2}, true: {2, 1, 0}} {
		l := New[string, int]()
		for score := range 3 {
			require.NoError(t, l.Insert("ann", score))
		}
		var seen []int
		for _, score := range l.Range(Window{End: 3, Backward: backward}) {
			seen = append(seen, score)
			require.NoError(t, l.Insert("bob", 10+score))
		}
		assert.Equal(t, want, seen)
	}
}
