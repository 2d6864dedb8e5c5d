package linkedlist

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

func listOf(values ...int) *List[int] {
	l := new(List[int])
	for _, v := range values {
		l.PushBack(v)
	}
	return l
}

func TestAgreesWithASlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, model := listOf(), []int{}
		value := rapid.IntRange(0, 9)
		pick := func(t *rapid.T) (*Node[int], int) {
			if len(model) == 0 {
				t.Skip()
			}
			i := rapid.IntRange(-len(model), len(model)-1).Draw(t, "i")
			return l.Nth(i), (i + len(model)) % len(model)
		}
		t.Repeat(map[string]func(*rapid.T){
			"push front": func(t *rapid.T) { model = slices.Insert(model, 0, l.PushFront(value.Draw(t, "v")).Value()) },
			"push back":  func(t *rapid.T) { model = append(model, l.PushBack(value.Draw(t, "v")).Value()) },
			"pop both": func(t *rapid.T) {
				for _, pop := range []func() (int, bool){l.PopFront, l.PopBack} {
					v, ok := pop()
					if require.Equal(t, len(model) > 0, ok); ok {
						require.Equal(t, model[0], v)
						model = testkit.Reversed(model[1:])
					}
				}
			},
			"insert": func(t *rapid.T) {
				n, i := pick(t)
				l.InsertBefore(n, 10)
				l.InsertAfter(n, 12)
				n.SetValue(11)
				model = slices.Replace(model, i, i+1, 10, 11, 12)
			},
			"remove": func(t *rapid.T) {
				n, i := pick(t)
				require.Equal(t, model[i], l.Remove(n))
				model = slices.Delete(model, i, i+1)
			},
			"find": func(t *rapid.T) {
				v := value.Draw(t, "v")
				var want *Node[int]
				if i := slices.Index(model, v); i >= 0 {
					want = l.Nth(i)
				}
				require.Same(t, want, l.Find(func(x int) bool { return x == v }))
			},
			"rotate": func(t *rapid.T) {
				k := rapid.IntRange(-20, 20).Draw(t, "k")
				l.Rotate(k)
				for i, v := range slices.Clone(model) {
					model[(i+k+20*len(model))%len(model)] = v
				}
			},
			"join": func(t *rapid.T) {
				before := rapid.SliceOfN(value, 0, 3).Draw(t, "before")
				joined := listOf(before...)
				joined.Join(l)
				require.Zero(t, l.Len())
				l, model = joined, append(before, model...)
			},
			"clone": func(*rapid.T) { l = l.Clone() },
			"": func(t *rapid.T) {
				require.NoError(t, l.Validate())
				testkit.Same(t, model, slices.Collect(l.Values()))
				require.Equal(t, testkit.Reversed(slices.Collect(l.All())), append([]*Node[int]{}, slices.Collect(l.Backward())...))
			},
		})
	})
}

func TestLoopMayRemoveNodes(t *testing.T) {
	for name, c := range map[string]struct {
		remove     func(l *List[int], n *Node[int])
		seen, left []int
	}{
		"current": {func(l *List[int], n *Node[int]) { l.Remove(n) }, []int{1, 2, 3, 4}, nil},
		"next":    {func(l *List[int], n *Node[int]) { l.Remove(n.Next()) }, []int{1, 3}, []int{1, 3}},
		"all":     {func(l *List[int], _ *Node[int]) { l.Clear() }, []int{1}, nil},
	} {
		l := listOf(1, 2, 3, 4)
		var seen []int
		for n := range l.All() {
			seen = append(seen, n.Value())
			c.remove(l, n)
		}
		assert.Equal(t, c.seen, seen, name)
		assert.Equal(t, c.left, slices.Collect(l.Values()), name)
	}
}

func TestMisusePanics(t *testing.T) {
	l, other := listOf(1, 2), listOf(3)
	removed, moved := l.Front(), other.Front()
	l.Remove(removed)
	assert.Panics(t, func() { l.Remove(removed) })
	assert.Panics(t, func() { l.InsertAfter(moved, 0) })
	assert.Panics(t, func() { l.InsertBefore(nil, 0) })
	assert.Panics(t, func() { l.Nth(1) })
	assert.Panics(t, func() { l.Join(l) })
	l.Join(other)
	assert.Panics(t, func() { other.Remove(moved) })
	assert.Same(t, moved, l.Back())
	l.Clear()
	assert.Panics(t, func() { l.Remove(moved) })
}

func TestValidateNoticesDamage(t *testing.T) {
	for _, damage := range []func(*List[int]){
		func(l *List[int]) { l.back.prev = nil },
		func(l *List[int]) { l.back.owner = new(owner) },
		func(l *List[int]) { l.len++ },
	} {
		l := listOf(1, 2)
		damage(l)
		assert.Error(t, l.Validate())
	}
}

func TestDumpOfALargeListIsShort(t *testing.T) {
	assert.Contains(t, testkit.ShortDump(t, listOf(make([]int, 1000)...).Dump), "968 more")
}
