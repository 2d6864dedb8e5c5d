package quicklist

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/position"
	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/ziplist"
)

func TestAgreesWithASlice(t *testing.T) {
	t.Run("strings", func(t *testing.T) { rapid.Check(t, runModel[string]) })
	t.Run("bytes", func(t *testing.T) { rapid.Check(t, runModel[[]byte]) })
}

func runModel[T string | []byte](t *rapid.T) {
	l, err := New[T](Options{
		Fill:          rapid.SampledFrom([]int{1, 2, 3, 5, -1, 0, -5}).Draw(t, "fill"),
		CompressDepth: rapid.IntRange(0, 3).Draw(t, "depth"),
	})
	require.NoError(t, err)
	var model []string
	values := rapid.OneOf(testkit.Value(), rapid.Map(rapid.SampledFrom([]int{60, 1500, 4090}), xs))
	index := func(t *rapid.T, n int) int {
		if n == 0 {
			t.Skip()
		}
		return rapid.IntRange(0, n-1).Draw(t, "i")
	}
	// A list of slices is also fed views of its own values.
	value := func(t *rapid.T) (T, string) {
		if len(model) > 0 && rapid.Bool().Draw(t, "own") {
			for _, e := range l.Range(index(t, len(model)), -1) {
				if view, ok := e.Bytes(); ok {
					return T(view), string(view)
				}
			}
		}
		v := values.Draw(t, "v")
		return T(v), v
	}
	pop := func(t *rapid.T, i int, pop func() (T, bool)) {
		v, ok := pop()
		if require.Equal(t, len(model) > 0, ok); ok {
			require.Equal(t, model[i], string(v))
			model = slices.Delete(model, i, i+1)
		}
	}
	t.Repeat(map[string]func(*rapid.T){
		"push front": func(t *rapid.T) { v, s := value(t); l.PushFront(v); model = slices.Insert(model, 0, s) },
		"push back": func(t *rapid.T) {
			for range rapid.IntRange(1, 8).Draw(t, "n") {
				v, s := value(t)
				l.PushBack(v)
				model = append(model, s)
			}
		},
		"push ziplist": func(t *rapid.T) {
			var z ziplist.List[T]
			for _, v := range rapid.SliceOfN(values, 0, 4).Draw(t, "values") {
				require.NoError(t, z.PushBack(T(v)))
				model = append(model, v)
			}
			l.PushZiplist(&z)
			require.Zero(t, z.Len())
		},
		"pop front": func(t *rapid.T) { pop(t, 0, l.PopFront) },
		"pop back":  func(t *rapid.T) { pop(t, len(model)-1, l.PopBack) },
		"insert": func(t *rapid.T) {
			v, s := value(t)
			i := index(t, len(model)+1)
			l.Insert(i, v)
			model = slices.Insert(model, i, s)
		},
		"replace": func(t *rapid.T) {
			i := index(t, len(model))
			require.Equal(t, model[i], string(l.Nth(i)))
			v, s := value(t)
			l.Replace(i-len(model), v)
			model[i] = s
		},
		"delete": func(t *rapid.T) {
			i, count := index(t, len(model)+1), rapid.IntRange(0, 9).Draw(t, "count")
			l.DeleteRange(i, count)
			model = slices.Delete(model, i, min(i+count, len(model)))
		},
		"remove": func(t *rapid.T) {
			v, s := value(t)
			count, before := rapid.IntRange(-3, 3).Draw(t, "count"), len(model)
			require.Equal(t, slices.Index(model, s), l.Index(v))
			model = testkit.Without(model, s, count)
			require.Equal(t, before-len(model), l.Remove(v, count))
		},
		"rotate": func(t *rapid.T) {
			k := rapid.IntRange(-9, 9).Draw(t, "k")
			l.Rotate(k)
			for i, v := range slices.Clone(model) {
				model[(i+k+9*len(model))%len(model)] = v
			}
		},
		"range": func(t *rapid.T) {
			first, last := rapid.IntRange(-30, 30).Draw(t, "first"), rapid.IntRange(-30, 30).Draw(t, "last")
			next, end := position.Clamp(first, last, len(model))
			for i, e := range l.Range(first, last) {
				require.Equal(t, next, i)
				require.Equal(t, model[i], e.String())
				next++
			}
			require.Equal(t, end, next)
		},
		"bookmark": func(t *rapid.T) { require.NoError(t, l.SetBookmark("mark", index(t, len(model)))) },
		"clone":    func(*rapid.T) { old := l; l = l.Clone(); old.Clear() },
		"": func(t *rapid.T) {
			require.NoError(t, l.Validate())
			var forward, backward []string
			for v := range l.Values() {
				forward = append(forward, string(v))
			}
			for _, e := range l.Backward() {
				backward = append(backward, e.String())
			}
			testkit.SameSlice(t, model, forward)
			testkit.SameSlice(t, model, testkit.Reversed(backward))
		},
	})
}
