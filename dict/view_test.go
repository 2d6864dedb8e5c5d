package dict_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/dict"
)

func ExampleDict_Buckets() {
	d, _ := dict.New[int, bool](dict.Options[int]{Hash: func(key int) uint64 { return uint64(key) }})
	for _, key := range []int{0, 4, 1, 3, 7} {
		d.Set(key, true)
	}
	fmt.Println(d.Buckets())
	d.Rehash(1)
	fmt.Println(d.Buckets())
	// Output:
	// [[4 0] [1] [] [3]] [[] [] [] [] [] [] [] [7]]
	// [[] [1] [] [3]] [[0] [] [] [] [4] [] [] [7]]
}

func TestBucketsHoldEachKeyWhereItsHashPoints(t *testing.T) {
	d, err := dict.New[string, int](dict.Options[string]{Hash: dict.MurmurHash[string]})
	require.NoError(t, err)
	for n := range 100 {
		stats := d.Stats()
		table, target := d.Buckets()
		require.Equal(t, stats, d.Stats(), "it takes no rehash step")
		require.Len(t, table, stats.Table.Buckets)
		require.Len(t, target, stats.Target.Buckets)
		require.Equal(t, d.Rehashing(), target != nil)
		for _, buckets := range [][][]string{table, target} {
			for i, chain := range buckets {
				for _, key := range chain {
					assert.EqualValues(t, i, dict.MurmurHash(key)%uint64(len(buckets)))
				}
			}
		}
		require.ElementsMatch(t, slices.Collect(d.Keys()), slices.Concat(append(table, target...)...))
		d.Set(fmt.Sprint("key", n), n)
	}
}
