package dict

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
)

func TestGrowsAtLoadOneAndPutsNewKeysInTheNewTable(t *testing.T) {
	d := filled(t, identity, 4)
	d.Set(3, 0)
	require.False(t, d.Rehashing())
	d.Set(4, 0)
	testkit.Same(t, Stats{
		Table:  TableStats{Buckets: 4, Entries: 4, Chains: []int{0, 4}},
		Target: TableStats{Buckets: 8, Entries: 1, Chains: []int{7, 1}},
	}, d.Stats())
}

func TestGetSetAndDeleteEachTakeOneStep(t *testing.T) {
	d := filled(t, identity, 8)
	d.Set(8, 0)
	for i, operation := range []func(){
		func() { d.Get(99) }, func() { d.Set(9, 0) }, func() { d.Delete(99) },
		func() { d.Update(0, func(int, bool) (int, Action) { return 0, Store }) },
	} {
		d.Peek(0)
		operation()
		assert.Equal(t, i+1, d.Stats().RehashIndex)
	}
}

func TestAStepVisitsAtMostTenEmptyBuckets(t *testing.T) {
	d := filled(t, func(int) uint64 { return 63 }, 64)
	d.Set(64, 0)
	d.Rehash(2)
	assert.Equal(t, 20, d.Stats().RehashIndex)
}

func TestShrinksBelowTenPercent(t *testing.T) {
	d := filled(t, nil, 1024)
	for k := 0; !d.Rehashing(); k++ {
		d.Delete(k)
	}
	assert.Equal(t, 102, d.Len())
	assert.Equal(t, 128, d.Stats().Target.Buckets)
}

func TestResizePolicies(t *testing.T) {
	d := filled(t, nil, 4)
	d.SetResizePolicy(ResizeAvoid)
	for k := 4; !d.Rehashing(); k++ {
		d.Set(k, k)
	}
	assert.Equal(t, 21, d.Stats().Table.Entries)
	assert.Equal(t, 32, d.Stats().Target.Buckets)

	d.SetResizePolicy(ResizeForbid)
	for k := range 1000 {
		d.Set(k, k)
	}
	assert.Equal(t, 32, d.Stats().Table.Buckets)
	for k := range 999 {
		d.Delete(k)
	}
	assert.False(t, d.Rehashing())
	d.SetResizePolicy(ResizeAllow)
	assert.Equal(t, 4, d.Stats().Target.Buckets)
}

func TestHookCanVetoGrowth(t *testing.T) {
	var loads []float64
	d, err := New[int, int](Options[int]{AllowGrowth: func(moreBytes int, load float64) bool {
		assert.Equal(t, 8*bytesPerBucket, moreBytes)
		loads = append(loads, load)
		return load >= 1.5
	}})
	require.NoError(t, err)
	for k := range 7 {
		d.Set(k, k)
	}
	assert.Equal(t, []float64{1, 1.25, 1.5}, loads)
	assert.True(t, d.Rehashing())
}

func TestLoopPausesTheRehash(t *testing.T) {
	d := filled(t, nil, 64)
	d.Set(64, 0)
	for k := range d.Keys() {
		d.Get(k)
		d.Set(k+100, 0)
		require.True(t, d.RehashFor(time.Hour))
		require.Zero(t, d.Stats().RehashIndex)
	}
	assert.Equal(t, 130, d.Len())
	assert.False(t, d.RehashFor(time.Hour))
}

func TestRehashForStopsWhenTimeIsUp(t *testing.T) {
	d := filled(t, identity, 1024)
	d.Set(1024, 0)
	assert.True(t, d.RehashFor(0))
	assert.Equal(t, 100, d.Stats().RehashIndex)
}

func TestNoInsertAllocatesAWholeTable(t *testing.T) {
	const n = 1 << 19
	d := filled(t, nil, n)
	allocated := testkit.Allocated(func() { d.Set(n, 0) })
	require.True(t, d.Rehashing())
	assert.Less(t, allocated, int64(2*n*bytesPerBucket/40))
}

func TestMemoryComesBackAfterMassDeletion(t *testing.T) {
	const n, kept = 200_000, 100
	for name, deleteMost := range map[string]func(*Dict[int, int]){
		"one by one": func(d *Dict[int, int]) {
			for k := kept; k < n; k++ {
				d.Delete(k)
			}
		},
		"inside a loop": func(d *Dict[int, int]) {
			for k := range d.Keys() {
				if k >= kept {
					d.Delete(k)
				}
			}
		},
	} {
		d, heap := testkit.HeapOf(func() *Dict[int, int] {
			d := filled(t, nil, n)
			deleteMost(d)
			return d
		})
		// The entries are gone at once; a shrink under way still holds some buckets.
		assert.Less(t, heap, n/2*bytesPerBucket, name)
		d.Rehash(math.MaxInt)
		assert.Less(t, d.MemoryUsage(), 200*kept, name)
		assert.NoError(t, d.Validate())
	}
}

func TestInsertsDuringADeepShrinkKeepChainsShort(t *testing.T) {
	const n = 1 << 16
	d := filled(t, nil, n)
	d.SetResizePolicy(ResizeAvoid)
	for k := 20; k < n; k++ {
		d.Delete(k)
	}
	d.SetResizePolicy(ResizeAllow)
	for k := n; d.old.size == n; k++ {
		d.Set(k, k)
	}
	assert.Less(t, len(d.Stats().Table.Chains), 20)
}

func TestInsertsInsideALoopKeepChainsShort(t *testing.T) {
	d := filled(t, nil, 2)
	for range d.All() {
		d.Delete(0)
		for k := 2; k < 20_000; k++ {
			d.Set(k, k)
		}
		require.NoError(t, d.Validate())
	}
	stats := d.Stats()
	assert.Less(t, max(len(stats.Table.Chains), len(stats.Target.Chains)), 30)
}
