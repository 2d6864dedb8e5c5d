package skiplist

import (
	"cmp"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/testkit"
)

// ascending returns a list in which member i has score i and rank i.
func ascending(t *testing.T, n int) *List[int, float64] {
	t.Helper()
	l := New[int, float64]()
	l.Seed(1)
	for i := range n {
		_, err := l.Insert(i, float64(i))
		require.NoError(t, err)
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
		_, err := l.Insert(16*member, 0)
		require.NoError(t, err)
	}
	assert.Less(t, comparisons/n, 40)

	comparisons = 0
	w := l.ByMember(Inclusive(16*100), Unbounded[int]()).Limit(n/2, 1)
	assert.Equal(t, []pair{{Key: 16 * (100 + n/2)}}, testkit.Pairs(l.Range(w)))
	assert.Less(t, comparisons, 100)

	comparisons = 0
	for rank := 0; rank < n; rank += 16 {
		h := l.Nth(rank)
		require.NoError(t, l.Replace(h, l.Member(h)+3*16+1, 0))
	}
	assert.Less(t, comparisons/(n/16), 10, "a short move must not search from the top")
}

func TestNaNAndDuplicatesAreRefused(t *testing.T) {
	l := ascending(t, 3)
	_, err := l.Insert(9, math.NaN())
	require.ErrorIs(t, err, ErrNaN)
	require.ErrorIs(t, l.UpdateScore(l.Nth(0), math.NaN()), ErrNaN)
	require.ErrorIs(t, l.Replace(l.Nth(0), 2, 2), ErrDuplicate)
	assert.Zero(t, l.ByScore(Inclusive(math.NaN()), Unbounded[float64]()).Len())
	assert.Equal(t, testkit.Pairs(ascending(t, 3).All()), testkit.Pairs(l.All()))
}

func TestAlmostIntegersComeBackUnchanged(t *testing.T) {
	l := New[string, string]()
	for _, v := range testkit.AlmostIntegers() {
		h, err := l.Insert(v, v)
		require.NoError(t, err)
		assert.Equal(t, v+v, l.Member(h)+l.Score(h))
	}
	assert.NoError(t, l.Validate())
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
		h, _ := l.Find(member+1, float64(member+1))
		l.Delete(h)
	}
	for member := range l.Backward() {
		seen = append(seen, member)
		l.Delete(l.Nth(-1))
	}
	assert.Equal(t, []int{0, 2, 4, 6, 6, 4, 2, 0}, seen)
}

func TestMisusePanics(t *testing.T) {
	l := ascending(t, 3)
	stale := l.Nth(1)
	l.Delete(stale)
	reused, err := l.Insert(7, 7)
	require.NoError(t, err)
	require.Equal(t, stale.element, reused.element)
	assert.Panics(t, func() { l.Delete(stale) })
	assert.Panics(t, func() { l.Rank(Handle{}) })
	assert.Panics(t, func() { l.Nth(3) })
	assert.Panics(t, func() { _, _ = new(List[int, int]).Insert(1, 1) })
}

func TestDeletedMembersAreNotKeptAlive(t *testing.T) {
	l := NewFunc[*int, int](func(a, b *int) int { return cmp.Compare(*a, *b) })
	for i := range 10 {
		_, err := l.Insert(&i, 0)
		require.NoError(t, err)
	}
	h := l.Nth(4)
	l.Delete(h)
	assert.Nil(t, l.member(h.element))
	l.DeleteRange(l.ByRank(0, -1))
	assert.Equal(t, New[int, int]().MemoryUsage(), l.MemoryUsage())
}

func TestTwoCellsFillACacheLine(t *testing.T) {
	assert.Equal(t, 32, footprint.Size[cell[float64]]())
}

func TestReadingAndMovingDoNotAllocate(t *testing.T) {
	l, r := ascending(t, 1000), testkit.Rand()
	testkit.NoAllocs(t, func() {
		for range 100 {
			h := l.Nth(r.IntN(l.Len()))
			_ = l.UpdateScore(h, r.Float64()*1000)
			l.Rank(h)
		}
		for member, score := range l.Range(l.ByScore(Exclusive(10.0), Inclusive(20.0))) {
			l.Find(member, score)
		}
	})
	testkit.ShortDump(t, l.Dump)
	testkit.ShortDump(t, New[int, int]().Dump)
}

func TestValidateNoticesDamage(t *testing.T) {
	for name, damage := range map[string]func(*List[int, float64]){
		"backward link": func(l *List[int, float64]) { l.levels[0].at(5).prev = 1 },
		"order":         func(l *List[int, float64]) { l.levels[0].at(5).score = -1 },
		"bottom span":   func(l *List[int, float64]) { l.levels[0].at(5).span = 2 },
		"span":          func(l *List[int, float64]) { l.levels[1].at(2).span++ },
		"tower":         func(l *List[int, float64]) { l.levels[1].at(2).element++ },
		"cover":         func(l *List[int, float64]) { l.levels[0].at(50).up = head },
		"level length":  func(l *List[int, float64]) { l.levels[1].len++ },
		"length":        func(l *List[int, float64]) { l.len++ },
	} {
		l := ascending(t, 100)
		damage(l)
		assert.Error(t, l.Validate(), name)
	}
}
