package main

import (
	"strings"
	"testing"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/report"
	"github.com/redisds/redisds/bench/suite"
)

// Benchmark runs the same contests for benchstat, whose -col /side sets the
// sides next to each other. It leaves out those against Redis, and the huge ones.
func Benchmark(b *testing.B) {
	scale := suite.Full()
	plain := strings.NewReplacer(", ", "-", " ", "-", "/", "-")
	for _, c := range scale.Contests(nil) {
		if c.Size == scale.Huge {
			continue
		}
		b.Run(c.Group+"/"+plain.Replace(c.Job)+"/n="+report.Size(c.Size), func(b *testing.B) {
			sides := c.Prepare()
			defer contest.CloseAll(sides)
			for _, side := range sides {
				b.Run("side="+plain.Replace(side.Name), func(b *testing.B) { benchmarkSide(b, side, c.Unit) })
			}
		})
	}
}

func benchmarkSide(b *testing.B, side contest.Side, unit string) {
	var total contest.Sample
	for b.Loop() {
		sample := side.Measure()
		total.Value, total.Allocs = total.Value+sample.Value, total.Allocs+sample.Allocs
	}
	b.ReportMetric(0, "ns/op") // by default it would be the time of a whole round
	b.ReportMetric(total.Value/float64(b.N), unit+"/op")
	b.ReportMetric(total.Allocs/float64(b.N), "allocs/op")
}
