package dict

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func identity(k int) uint64 { return uint64(k) }

func TestAgreesWithAMap(t *testing.T) {
	for name, hash := range map[string]func(int) uint64{
		"default":  nil,
		"constant": func(int) uint64 { return 42 },
		"identity": identity,
	} {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				d, err := New[int, int](Options[int]{Hash: hash})
				require.NoError(t, err)
				m := &machine{d, map[int]int{}}
				t.Repeat(rapid.StateMachineActions(m))
			})
		})
	}
}

type machine struct {
	dict  *Dict[int, int]
	model map[int]int
}

func drawKey(t *rapid.T) int { return rapid.IntRange(0, 120).Draw(t, "key") }

func (m *machine) set(t *rapid.T, k int) {
	want, had := m.model[k]
	m.model[k] = want + k + 1
	if old, replaced := m.dict.Set(k, m.model[k]); old != want || replaced != had {
		t.Fatalf("Set(%d) = %d, %t; want %d, %t", k, old, replaced, want, had)
	}
}

func (m *machine) delete(t *rapid.T, k int) {
	want, had := m.model[k]
	delete(m.model, k)
	if old, ok := m.dict.Delete(k); old != want || ok != had {
		t.Fatalf("Delete(%d) = %d, %t; want %d, %t", k, old, ok, want, had)
	}
}

func (m *machine) SetRun(t *rapid.T) {
	for k, n := drawKey(t), rapid.IntRange(1, 40).Draw(t, "n"); n > 0; k, n = k+1, n-1 {
		m.set(t, k)
	}
}

func (m *machine) DeleteRun(t *rapid.T) {
	for k, n := drawKey(t), rapid.IntRange(1, 160).Draw(t, "n"); n > 0; k, n = (k+1)%160, n-1 {
		m.delete(t, k)
	}
}

func (m *machine) Get(t *rapid.T) {
	k := drawKey(t)
	want, had := m.model[k]
	got, ok := m.dict.Get(k)
	require.Equal(t, want, got)
	require.Equal(t, had, ok)
	require.Equal(t, had, m.dict.Contains(k))
}

func (m *machine) Update(t *rapid.T) {
	k, meddle := drawKey(t), rapid.Bool().Draw(t, "meddle")
	action := rapid.SampledFrom([]Action{Leave, Store, Remove}).Draw(t, "action")
	m.dict.Update(k, func(old int, found bool) (int, Action) {
		require.Equal(t, m.model[k], old)
		require.Equal(t, old != 0, found)
		if meddle {
			m.DeleteRun(t)
			m.SetRun(t)
		}
		return -1, action
	})
	switch action {
	case Store:
		m.model[k] = -1
	case Remove:
		delete(m.model, k)
	case Leave:
	}
}

func (m *machine) Resize(t *rapid.T) {
	m.dict.SetResizePolicy(rapid.SampledFrom([]ResizePolicy{ResizeAllow, ResizeAllow, ResizeAvoid, ResizeForbid}).Draw(t, "policy"))
	m.dict.Rehash(rapid.IntRange(0, 5).Draw(t, "steps"))
	m.dict.Grow(rapid.IntRange(0, 200).Draw(t, "n"))
}

// Loop changes the dict from inside All, and checks All's three rules.
func (m *machine) Loop(t *rapid.T) {
	due, seen := maps.Clone(m.model), map[int]bool{}
	for k, v := range m.dict.All() {
		require.Equal(t, m.model[k], v)
		require.False(t, seen[k])
		seen[k] = true
		if len(seen) < 6 {
			m.delete(t, drawKey(t))
			m.delete(t, k)
			maps.DeleteFunc(due, func(k, _ int) bool { _, ok := m.model[k]; return !ok })
			m.set(t, drawKey(t))
			m.Check(t)
			require.NoError(t, m.dict.Clone().Validate())
		}
	}
	for k := range due {
		require.True(t, seen[k])
	}
}

func (m *machine) Clone(*rapid.T) {
	old := m.dict
	m.dict = old.Clone()
	for k := range old.Keys() {
		old.Delete(k)
	}
}

func (m *machine) Check(t *rapid.T) {
	require.NoError(t, m.dict.Validate())
	require.Equal(t, len(m.model), m.dict.Len())
	require.True(t, maps.Equal(m.model, maps.Collect(m.dict.All())))
}

func TestScanSeesEveryKeyThatStays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := &machine{new(Dict[int, int]), map[int]int{}}
		due := map[int]bool{}
		for k := range rapid.IntRange(1, 12).Draw(t, "stayers") {
			m.set(t, 1000+k)
			due[1000+k] = true
		}
		m.SetRun(t)
		for cursor, more := uint64(0), true; more; more = cursor != 0 {
			change := rapid.SampledFrom([]func(*rapid.T){m.SetRun, m.DeleteRun, m.Get}).Draw(t, "change")
			cursor = m.dict.Scan(cursor, func(k, v int) {
				require.Equal(t, m.model[k], v)
				delete(due, k)
				m.delete(t, drawKey(t))
			})
			change(t)
		}
		require.Empty(t, due)
		m.Check(t)
	})
}
