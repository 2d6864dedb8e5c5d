// Package contest measures one job done by us and by our peers, taking turns in
// one process, so that a noisy machine slows all of them alike.
package contest

import (
	"runtime"
	"slices"
)

// A Contest is one job at one size. Every measure is a cost: less is better.
type Contest struct {
	Group, Job string
	Size       int
	Unit       string
	PerSecond  bool // show a time as operations a second
	Rounds     int  // at most this many, if not 0

	// Targets holds, by peer, the least ratio that we aim for.
	Targets map[string]float64

	// Prepare builds the sides, ours first. Nothing exists before it is called or
	// after the contest, so one contest's heap does not burden the next.
	Prepare func() []Side
}

// A Side is one contestant.
type Side struct {
	Name    string
	Measure func() Sample
	Close   func() // if not nil, called when the contest is over
}

// A Sample is one measurement, with the allocations for each operation if it
// is a time.
type Sample struct{ Value, Allocs float64 }

// A Result compares us with one peer. Ratios are the peer's cost over ours in
// the same round, so above 1 we win.
type Result struct {
	*Contest
	Peer               string
	Ours, Theirs       Sample // medians
	Ratio, Worst, Best float64
}

// Run measures each side once a round, changing who goes first.
func (c *Contest) Run(rounds int) []Result {
	if c.Rounds != 0 {
		rounds = min(rounds, c.Rounds)
	}
	sides := c.Prepare()
	defer CloseAll(sides)
	samples := make([][]Sample, len(sides))
	for round := range rounds {
		for turn := range sides {
			i := (round + turn) % len(sides)
			runtime.GC()
			samples[i] = append(samples[i], sides[i].Measure())
		}
	}

	var results []Result
	for i := 1; i < len(sides); i++ {
		ratios := make([]float64, rounds)
		for round := range ratios {
			ratios[round] = samples[i][round].Value / samples[0][round].Value
		}
		results = append(results, Result{
			Contest: c, Peer: sides[i].Name, Ours: medianSample(samples[0]), Theirs: medianSample(samples[i]),
			Ratio: Median(ratios), Worst: slices.Min(ratios), Best: slices.Max(ratios),
		})
	}
	return results
}

// CloseAll stops whatever the sides keep running.
func CloseAll(sides []Side) {
	for _, side := range sides {
		if side.Close != nil {
			side.Close()
		}
	}
}

// Median returns the middle of values, which it sorts.
func Median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func medianSample(samples []Sample) Sample {
	var values, allocs []float64
	for _, s := range samples {
		values, allocs = append(values, s.Value), append(allocs, s.Allocs)
	}
	return Sample{Median(values), Median(allocs)}
}
