package ziplist

import (
	"encoding/binary"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
)

// A model is a ziplist kept as a slice, which follows Redis's rules for prevlen
// widths one entry at a time and writes its bytes from scratch.
type model []modelEntry

type modelEntry struct {
	value string
	wide  bool
}

func modelBody(v string) []byte {
	n, err := strconv.ParseInt(v, 10, 64)
	if err == nil && strconv.FormatInt(n, 10) == v {
		if n >= 0 && n <= 12 {
			return []byte{0xf1 + byte(n)}
		}
		for i, size := range []int{1, 2, 3, 4, 8} {
			if top := n >> (8*size - 1); top == 0 || top == -1 {
				return binary.LittleEndian.AppendUint64([]byte{"\xfe\xc0\xf0\xd0\xe0"[i]}, uint64(n))[:1+size]
			}
		}
	}
	switch {
	case len(v) < 64:
		return append([]byte{byte(len(v))}, v...)
	case len(v) < 16384:
		return append(binary.BigEndian.AppendUint16(nil, 0x4000|uint16(len(v))), v...)
	}
	return append(binary.BigEndian.AppendUint32([]byte{0x80}, uint32(len(v))), v...)
}

func (m model) size(i int) int {
	switch {
	case i < 0:
		return 0
	case m[i].wide:
		return 5 + len(modelBody(m[i].value))
	}
	return 1 + len(modelBody(m[i].value))
}

// fit gives entry i the narrowest prevlen, and widens any that need it.
func (m model) fit(i int) model {
	if i < len(m) {
		m[i].wide = false
	}
	for i := range m {
		m[i].wide = m[i].wide || m.size(i-1) >= 254
	}
	return m
}

func (m model) insert(i int, v string) model {
	if m = slices.Insert(m, i, modelEntry{v, m.size(i-1) >= 254}); m.size(i) < 4 {
		return m
	}
	return m.fit(i + 1)
}

func (m model) delete(i, count int) model {
	if count == 0 {
		return m
	}
	return slices.Delete(m, i, min(i+count, len(m))).fit(i)
}

func (m model) replace(i int, v string) model {
	if len(modelBody(v)) == len(modelBody(m[i].value)) {
		m[i].value = v
		return m
	}
	return m.delete(i, 1).insert(i, v)
}

func (m model) values() (values []string) {
	for _, e := range m {
		values = append(values, e.value)
	}
	return values
}

func (m model) bytes() []byte {
	b, tail := make([]byte, 10), 10
	for i, e := range m {
		if tail = len(b); e.wide {
			b = binary.LittleEndian.AppendUint32(append(b, 0xfe), uint32(m.size(i-1)))
		} else {
			b = append(b, byte(m.size(i-1)))
		}
		b = append(b, modelBody(e.value)...)
	}
	binary.LittleEndian.PutUint32(b, uint32(len(b)+1))
	binary.LittleEndian.PutUint32(b[4:], uint32(tail))
	binary.LittleEndian.PutUint16(b[8:], uint16(len(m)))
	return append(b, 0xff)
}

func TestAgreesWithAModel(t *testing.T) {
	nearCascade := rapid.Map(rapid.SampledFrom([]int{0, 1, 2, 246, 247, 248, 249, 250, 250, 250, 251, 300}), xs)
	t.Run("strings", func(t *testing.T) { rapid.Check(t, runModel[string](testkit.Value())) })
	t.Run("bytes", func(t *testing.T) { rapid.Check(t, runModel[[]byte](testkit.Value())) })
	t.Run("cascades", func(t *testing.T) { rapid.Check(t, runModel[string](nearCascade)) })
}

func runModel[T string | []byte](values *rapid.Generator[string]) func(*rapid.T) {
	return func(t *rapid.T) {
		var l List[T]
		var m model
		index := func(t *rapid.T, n int) int {
			if n == 0 {
				t.Skip()
			}
			return rapid.IntRange(0, n-1).Draw(t, "i")
		}
		// A list of slices is also fed views of its own entries.
		value := func(t *rapid.T) (T, string) {
			if len(m) > 0 && rapid.Bool().Draw(t, "own") {
				c := l.Cursor(index(t, len(m)))
				if view, ok := c.Entry().Bytes(); ok {
					return T(view), string(view)
				}
			}
			v := values.Draw(t, "v")
			return T(v), v
		}
		pop := func(t *rapid.T, i int, pop func() (T, bool)) {
			v, ok := pop()
			if require.Equal(t, len(m) > 0, ok); ok {
				require.Equal(t, m[i].value, string(v))
				m = m.delete(i, 1)
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"push front": func(t *rapid.T) { v, s := value(t); require.NoError(t, l.PushFront(v)); m = m.insert(0, s) },
			"push back":  func(t *rapid.T) { v, s := value(t); require.NoError(t, l.PushBack(v)); m = m.insert(len(m), s) },
			"pop front":  func(t *rapid.T) { pop(t, 0, l.PopFront) },
			"pop back":   func(t *rapid.T) { pop(t, len(m)-1, l.PopBack) },
			"insert": func(t *rapid.T) {
				v, s := value(t)
				i := index(t, len(m)+1)
				require.NoError(t, l.Insert(i, v))
				m = m.insert(i, s)
			},
			"replace": func(t *rapid.T) {
				i := index(t, len(m))
				v, s := value(t)
				require.Equal(t, m[i].value, string(l.Nth(i)))
				require.NoError(t, l.Replace(i-len(m), v))
				m = m.replace(i, s)
			},
			"delete": func(t *rapid.T) {
				i, count := index(t, len(m)+1), rapid.IntRange(0, 3).Draw(t, "count")
				require.NoError(t, l.DeleteRange(i, count))
				m = m.delete(i, count)
			},
			"merge": func(t *rapid.T) {
				var other List[T]
				var otherModel model
				for _, v := range rapid.SliceOfN(values, 0, 6).Draw(t, "values") {
					require.NoError(t, other.PushBack(T(v)))
					otherModel = otherModel.insert(len(otherModel), v)
				}
				require.NoError(t, l.Merge(&other))
				require.Equal(t, otherModel.bytes(), marshal(&other))
				m = append(m, otherModel...)
				m = m.fit(len(m))
			},
			"find": func(t *rapid.T) {
				v, s := value(t)
				want, stride := index(t, len(m)+1), rapid.IntRange(1, 3).Draw(t, "stride")
				c := l.Cursor(want)
				for want < len(m) && m[want].value != s {
					want += stride
				}
				require.Equal(t, want < len(m), c.Find(v, stride))
				require.Equal(t, min(want, len(m)), c.Index())
			},
			"resize": func(t *rapid.T) { l.Shrink(); l.Grow(rapid.IntRange(0, 2000).Draw(t, "n")) },
			"": func(t *rapid.T) {
				require.NoError(t, l.Validate())
				require.Equal(t, m.bytes(), marshal(&l))
				var forward, backward []string
				for v := range l.Values() {
					forward = append(forward, string(v))
				}
				for i, e := range l.Backward() {
					require.Zero(t, e.Compare(m[i].value))
					backward = append(backward, string(e.AppendTo(nil)))
				}
				require.Equal(t, m.values(), forward)
				testkit.Same(t, forward, testkit.Reversed(backward))
			},
		})
	}
}
