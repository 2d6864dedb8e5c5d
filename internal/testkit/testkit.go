// Package testkit holds what the tests of several packages share. Only tests
// import it.
package testkit

import (
	"errors"
	"flag"
	"io"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"
	_ "pgregory.net/rapid" // defines the flag that init sets
)

// Property tests draw the same cases on every run, unless -rapid.seed or
// RAPID_SEED asks for others.
func init() {
	if os.Getenv("RAPID_SEED") != "" {
		return
	}
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// Rand returns a generator with a fixed seed.
func Rand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// Same stops the test with a diff unless got equals want. Nil and empty
// collections count as equal.
func Same[T any](t require.TestingT, want, got T) {
	if h, ok := t.(interface{ Helper() }); ok {
		h.Helper()
	}
	if !cmp.Equal(want, got, cmpopts.EquateEmpty()) {
		require.Fail(t, "values differ (-want +got)", cmp.Diff(want, got, cmpopts.EquateEmpty()))
	}
}

// SameSlice is Same for the hot loops of property tests, which go-cmp would slow.
func SameSlice[T comparable](t require.TestingT, want, got []T) {
	if !slices.Equal(want, got) {
		Same(t, want, got)
	}
}

// Without is the model of LREM.
func Without(values []string, v string, count int) []string {
	if count < 0 {
		return Reversed(Without(Reversed(values), v, -count))
	}
	seen := 0
	return slices.DeleteFunc(slices.Clone(values), func(other string) bool {
		if other == v {
			seen++
		}
		return other == v && (count == 0 || seen <= count)
	})
}

// A Pair is one step of an iter.Seq2.
type Pair[K, V any] struct {
	Key   K
	Value V
}

// Pairs collects seq.
func Pairs[K, V any](seq iter.Seq2[K, V]) []Pair[K, V] {
	var pairs []Pair[K, V]
	for k, v := range seq {
		pairs = append(pairs, Pair[K, V]{k, v})
	}
	return pairs
}

// Reversed returns a copy of s in the opposite order.
func Reversed[T any](s []T) []T {
	r := make([]T, len(s))
	for i, v := range s {
		r[len(s)-1-i] = v
	}
	return r
}

// Fair draws 400 times for each of n outcomes, and fails if the counts stray
// from even by more than chance explains.
func Fair(t *testing.T, n int, draw func() int) {
	t.Helper()
	const each = 400
	counts, want := make([]int, n), make([]float64, n)
	for i := range n * each {
		counts[draw()]++
		want[i%n]++
	}
	Distributed(t, want, counts)
}

// Distributed applies Pearson's chi-squared test to counts, failing at five
// standard deviations above the statistic's mean.
func Distributed(t *testing.T, want []float64, counts []int) {
	t.Helper()
	var chi2 float64
	for i, count := range counts {
		miss := float64(count) - want[i]
		chi2 += miss * miss / want[i]
	}
	freedom := float64(len(counts) - 1)
	require.Less(t, chi2, freedom+5*math.Sqrt(2*freedom), "counts: %v", counts)
}

// HeapOf returns what build returns, and the live heap that it added.
func HeapOf[T any](build func() T) (T, int) {
	before := liveHeap()
	v := build()
	return v, int(liveHeap() - before)
}

func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // pools are emptied only by the second cycle
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// Allocated returns the bytes that f allocates, garbage included.
func Allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// NoAllocs fails if f allocates.
func NoAllocs(t *testing.T, f func()) {
	t.Helper()
	require.Zero(t, testing.AllocsPerRun(100, f))
}

var errFull = errors.New("testkit: writer is full")

type fullWriter struct{}

func (fullWriter) Write([]byte) (int, error) { return 0, errFull }

// ShortDump checks that dump fits a few screens and passes on a write error.
// It returns the text.
func ShortDump(t *testing.T, dump func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, dump(&text))
	require.Less(t, strings.Count(text.String(), "\n"), 120)
	require.Less(t, text.Len(), 10_000)
	require.ErrorIs(t, dump(fullWriter{}), errFull)
	return text.String()
}

// NeedsGigabytes skips a test unless REDISDS_GIGABYTE_TESTS is set. Such tests are slow, and
// would fail on a small machine.
func NeedsGigabytes(t *testing.T) {
	t.Helper()
	if os.Getenv("REDISDS_GIGABYTE_TESTS") == "" {
		t.Skip("it needs a gigabyte or more: set REDISDS_GIGABYTE_TESTS=1 to run it")
	}
}
