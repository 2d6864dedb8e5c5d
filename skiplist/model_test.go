package skiplist

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

type pair = testkit.Pair[int, int]

type machine struct {
	list   *List[int, int]
	scores map[int]int
	score  *rapid.Generator[int]
	level  bool // every score is 0, so that ranges by member make sense
}

func TestAgreesWithASortedSlice(t *testing.T) {
	for _, top := range []int{0, 5, 200} {
		rapid.Check(t, func(t *rapid.T) {
			m := &machine{New[int, int](), map[int]int{}, rapid.IntRange(0, top), top == 0}
			m.list.Seed(rapid.Uint64().Draw(t, "seed"))
			t.Repeat(rapid.StateMachineActions(m))
		})
	}
}

func (m *machine) pick(t *rapid.T) (pair, int) {
	if len(m.scores) == 0 {
		t.Skip()
	}
	rank := rapid.IntRange(0, len(m.scores)-1).Draw(t, "rank")
	return testkit.Sorted(m.scores)[rank], rank
}

func (m *machine) Insert(t *rapid.T) {
	for _, member := range rapid.SliceOfN(rapid.IntRange(0, 300), 1, 30).Draw(t, "members") {
		if score, present := m.scores[member]; present {
			require.ErrorIs(t, m.list.Insert(member, score), ErrDuplicate)
			continue
		}
		m.scores[member] = m.score.Draw(t, "score")
		require.NoError(t, m.list.Insert(member, m.scores[member]))
		require.NoError(t, m.list.Validate())
	}
}

func (m *machine) Delete(t *rapid.T) {
	p, _ := m.pick(t)
	require.True(t, m.list.Delete(p.Key, p.Value))
	delete(m.scores, p.Key)
	_, ranked := m.list.Rank(p.Key, p.Value)
	updated, _ := m.list.UpdateScore(p.Key, p.Value, 0)
	require.False(t, ranked || updated || m.list.Delete(p.Key, p.Value))
}

func (m *machine) UpdateScore(t *rapid.T) {
	p, _ := m.pick(t)
	heights := m.list.Heights()
	m.scores[p.Key] = m.score.Draw(t, "score")
	found, err := m.list.UpdateScore(p.Key, p.Value, m.scores[p.Key])
	require.NoError(t, err)
	require.True(t, found)
	require.Equal(t, heights, m.list.Heights())
}

func (m *machine) Path(t *rapid.T) {
	p, rank := m.pick(t)
	for _, step := range m.list.Path(p.Key, p.Value) {
		rank -= step.Span
	}
	require.Zero(t, rank)
}

func (m *machine) Range(t *rapid.T) {
	low, high, inside := testkit.Interval(t, rapid.IntRange(-1, 30), Inclusive, Exclusive)
	w, want := m.list.ByScore(low, high), testkit.Where(testkit.Sorted(m.scores), func(p pair) bool { return inside(p.Value) })
	if m.level {
		w, want = m.list.ByMember(low, high), testkit.Where(testkit.Sorted(m.scores), func(p pair) bool { return inside(p.Key) })
	}
	require.Len(t, want, w.Len())
	if rapid.Bool().Draw(t, "backward") {
		w, want = w.Reverse(), testkit.Reversed(want)
	}
	offset, count := rapid.IntRange(-1, 9).Draw(t, "offset"), rapid.IntRange(-1, 9).Draw(t, "count")
	w, want = w.Limit(offset, count), testkit.Limited(want, offset, count)
	testkit.SameSlice(t, want, testkit.Pairs(m.list.Range(w)))
	if rapid.Bool().Draw(t, "delete") {
		require.Len(t, want, m.list.DeleteRange(w))
		for _, p := range want {
			delete(m.scores, p.Key)
		}
	}
}

func (m *machine) Clone(t *rapid.T) {
	c := m.list.Clone()
	require.NoError(t, c.Validate())
	require.Equal(t, m.list.Heights(), c.Heights())
	testkit.SameSlice(t, testkit.Sorted(m.scores), testkit.Pairs(c.All()))
}

func (m *machine) Check(t *rapid.T) {
	require.NoError(t, m.list.Validate())
	want := testkit.Sorted(m.scores)
	testkit.SameSlice(t, want, testkit.Pairs(m.list.All()))
	slices.Reverse(want)
	testkit.SameSlice(t, want, testkit.Pairs(m.list.Backward()))
	for i, p := range want {
		member, _ := m.list.Nth(-1 - i)
		if rank, _ := m.list.Rank(p.Key, p.Value); rank != len(want)-1-i || member != p.Key {
			t.Fatalf("member %d is not %d from the end", p.Key, i)
		}
	}
}

// The lists above stay within a few blocks. This one makes blocks split, share
// and merge on three levels, by growing, churning and draining.
func TestLargeListSurvivesChurn(t *testing.T) {
	const n = 3000
	l, scores, r := New[int, int](), map[int]int{}, testkit.Rand()
	l.Seed(1)
	for step := range 12 * n {
		member, score := r.IntN(n), r.IntN(n)
		switch old, present := scores[member]; {
		case present && r.IntN(12*n) < step:
			require.True(t, l.Delete(member, old))
			delete(scores, member)
		case present:
			_, err := l.UpdateScore(member, old, score)
			require.NoError(t, err)
			scores[member] = score
		case step < 8*n:
			require.NoError(t, l.Insert(member, score))
			scores[member] = score
		}
		if step%50 == 0 {
			require.NoError(t, l.Validate(), "step %d", step)
		}
	}
	testkit.SameSlice(t, testkit.Sorted(scores), testkit.Pairs(l.All()))
}
