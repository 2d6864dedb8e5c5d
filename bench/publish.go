package main

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/manual"
	"github.com/redisds/redisds/bench/internal/replay"
)

// publish measures the groups, and writes each to the pages in dir as soon as it ends, so
// that a run which stops early keeps what it has measured.
func publish(dir string, groups [][]*contest.Contest, rounds int, out io.Writer) error {
	docs, err := manual.Open(dir)
	if err != nil {
		return err
	}
	var summaryErr error
	for _, group := range groups {
		if err := docs.Store(measure(group, rounds, out), fmt.Sprintf("%s; up to %d rounds", machine(), rounds)); err != nil {
			return err
		}
		summaryErr = docs.Summarize() // only the last one counts: a later group may bring a missing row
	}
	if summaryErr != nil {
		return fmt.Errorf("the figures are stored, but the summary is out of date: %w", summaryErr)
	}
	return nil
}

// publishTraces replays a folder of traces, and writes the hit ratios to the pages in dir.
func publishTraces(dir, traces string, out io.Writer) error {
	docs, err := manual.Open(dir)
	if err != nil {
		return err
	}
	var table strings.Builder
	if err := replay.Run(traces, replay.Players(), io.MultiWriter(out, &table)); err != nil {
		return err
	}
	if err := docs.StoreTraces(table.String(), machine()); err != nil {
		return err
	}
	return docs.Summarize()
}

func machine() string {
	cpu := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); model != nil {
		cpu = string(model[1])
	}
	return fmt.Sprintf("%s, %d cores, %s, %s", cpu, runtime.NumCPU(), runtime.GOOS, runtime.Version())
}
