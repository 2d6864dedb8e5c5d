package object

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/testkit"
)

type listMachine struct {
	list      *List
	model     []string
	promotion *promotion // nil for a quicklist
}

func TestListAgreesWithASliceInEveryEncoding(t *testing.T) {
	for _, legacy := range []bool{false, true} {
		rapid.Check(t, func(t *rapid.T) {
			config, promotion := drawLimits(t)
			if !legacy {
				config, promotion = &Config{ListMaxZiplistSize: 3, ListCompressDepth: 1}, nil
			}
			l, err := NewList(config)
			require.NoError(t, err)
			t.Repeat(rapid.StateMachineActions(&listMachine{l, nil, promotion}))
		})
	}
}

func (m *listMachine) stored(v string) {
	if m.promotion != nil {
		m.promotion.stored(len(m.model), v)
	}
}

func (m *listMachine) insert(i int, v string) {
	m.model = slices.Insert(m.model, i, v)
	m.stored(v)
}

func drawIndex(t *rapid.T) int { return rapid.IntRange(-12, 12).Draw(t, "index") }

// drawLikely returns a value that the list usually holds.
func (m *listMachine) drawLikely(t *rapid.T) string {
	return rapid.SampledFrom(append(slices.Clip(m.model), "absent")).Draw(t, "sought")
}

func (m *listMachine) Push(t *rapid.T) {
	values := rapid.SliceOfN(keys(), 1, 3).Draw(t, "values")
	for _, v := range values {
		m.insert(0, v)
		m.insert(len(m.model), v)
	}
	m.list.PushFront(values...)
	require.Len(t, m.model, m.list.PushBack(values...))
}

func (m *listMachine) Move(t *rapid.T) {
	from, to := End(rapid.Bool().Draw(t, "from")), End(rapid.Bool().Draw(t, "to"))
	v, ok := m.list.Move(m.list, from, to)
	if require.Equal(t, len(m.model) > 0, ok); ok {
		ends := map[End]int{Front: 0, Back: len(m.model) - 1}
		require.Equal(t, m.model[ends[from]], v)
		m.model = slices.Insert(slices.Delete(m.model, ends[from], ends[from]+1), ends[to], v)
	}
}

func (m *listMachine) GetAndSet(t *rapid.T) {
	i, v := drawIndex(t), keys().Draw(t, "v")
	old, found := m.list.Get(i)
	err := m.list.Set(i, v)
	at, ok := position.Find(i, len(m.model))
	if require.Equal(t, ok, found); !ok {
		require.ErrorIs(t, err, ErrOutOfRange)
		return
	}
	require.NoError(t, err)
	require.Equal(t, m.model[at], old)
	m.model[at] = v
	m.stored(v)
}

func (m *listMachine) Insert(t *rapid.T) {
	pivot, v, after := m.drawLikely(t), keys().Draw(t, "v"), rapid.IntRange(0, 1).Draw(t, "after")
	i := slices.Index(m.model, pivot)
	if require.Equal(t, i >= 0, [...]func(string, string) bool{m.list.InsertBefore, m.list.InsertAfter}[after](pivot, v)); i >= 0 {
		m.insert(i+after, v)
	}
}

func (m *listMachine) Remove(t *rapid.T) {
	v, count, before := m.drawLikely(t), rapid.IntRange(-2, 2).Draw(t, "count"), len(m.model)
	m.model = testkit.Without(m.model, v, count)
	require.Equal(t, before-len(m.model), m.list.Remove(v, count))
}

func (m *listMachine) Positions(t *rapid.T) {
	v, small := m.drawLikely(t), rapid.IntRange(0, 2)
	options := PositionOptions{End(rapid.Bool().Draw(t, "from")), small.Draw(t, "skip"), small.Draw(t, "count"), 5 * small.Draw(t, "max")}
	indexes := make([]int, len(m.model))
	for i := range indexes {
		indexes[i] = i
	}
	if options.From == Back {
		slices.Reverse(indexes)
	}
	orAll := func(n int) int { return map[bool]int{true: -1, false: n}[n == 0] }
	matches := testkit.Where(testkit.Limited(indexes, 0, orAll(options.MaxLen)), func(i int) bool { return m.model[i] == v })
	testkit.SameSlice(t, testkit.Limited(matches, options.Skip, orAll(options.Count)), m.list.Positions(v, options))
}

func (m *listMachine) RangeAndTrim(t *rapid.T) {
	first, last := drawIndex(t), drawIndex(t)
	start, end := position.Clamp(first, last, len(m.model))
	m.model = m.model[start:end]
	testkit.SameSlice(t, m.model, slices.Collect(m.list.Range(first, last)))
	m.list.Trim(first, last)
}

func (m *listMachine) Clone(t *rapid.T) {
	old := m.list
	m.list = old.Clone()
	_, ok := old.Ziplists()
	require.Equal(t, old.Encoding() != EncodingLinkedList, ok)
	old.Clear()
	require.Zero(t, old.Len())
}

func (m *listMachine) Check(t *rapid.T) {
	if m.promotion != nil {
		m.promotion.check(t, m.list, EncodingZiplist, EncodingLinkedList)
	}
	require.NoError(t, m.list.Validate())
	testkit.SameSlice(t, m.model, slices.Collect(m.list.Values()))
}

func TestListRefusesABadConfig(t *testing.T) {
	_, err := NewList(&Config{ListMaxZiplistSize: -6})
	assert.ErrorIs(t, err, ErrOptions)
}
