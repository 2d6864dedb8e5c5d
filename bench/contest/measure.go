package contest

import (
	"runtime"
	"slices"
	"time"
)

// The units of the measures below.
const (
	Nanoseconds  = "ns"
	Milliseconds = "ms"
	Bytes        = "B"
	Percent      = "%"
)

// Timed measures the nanoseconds for each operation of run, which returns how
// many it did. Collections that run causes count against it.
func Timed(name string, run func() (operations int)) Side {
	return Side{Name: name, Measure: func() Sample {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		operations := float64(run())
		elapsed := time.Since(start)
		runtime.ReadMemStats(&after)
		return Sample{float64(elapsed) / operations, float64(after.Mallocs-before.Mallocs) / operations}
	}}
}

// Heap measures the live bytes that build leaves behind, for each of n elements.
func Heap[T any](name string, n int, build func() T) Side {
	return Side{Name: name, Measure: func() Sample {
		before := LiveHeap()
		built := build()
		bytes := LiveHeap() - before
		runtime.KeepAlive(built)
		return Sample{Value: bytes / float64(n)}
	}}
}

// LiveHeap returns the bytes that survive a collection.
func LiveHeap() float64 {
	runtime.GC()
	runtime.GC() // pools are emptied only by the second cycle
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// Collection measures the milliseconds of a full garbage collection while what
// build returns is live.
func Collection[T any](name string, build func() T) Side {
	return Side{Name: name, Measure: func() Sample {
		built := build()
		runtime.GC()
		times := make([]float64, 5)
		for i := range times {
			start := time.Now()
			runtime.GC()
			times[i] = float64(time.Since(start)) / float64(time.Millisecond)
		}
		runtime.KeepAlive(built)
		return Sample{Value: Median(times)}
	}}
}

// Tail times each of n operations alone, and measures the 99.99th percentile in
// nanoseconds. Each round calls fresh for a new operation.
func Tail(name string, n int, fresh func() (operation func(i int))) Side {
	return Side{Name: name, Measure: func() Sample {
		operation, times := fresh(), make([]time.Duration, n)
		epoch := time.Now()
		for i := range times {
			start := time.Since(epoch)
			operation(i)
			times[i] = time.Since(epoch) - start
		}
		slices.Sort(times)
		return Sample{Value: float64(times[n-1-n/10_000])}
	}}
}
