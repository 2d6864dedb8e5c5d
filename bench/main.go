// Bench measures redisds beside its peers. With -write it stores the figures in
// docs/measurements.md, and from them rewrites the tables of docs/performance.md and the
// README's chart. Run it from this directory, with nothing else running:
//
//	go run .                               # everything
//	go run . -only 'zset/.*/1M'            # contests whose GROUP/JOB/SIZE matches
//	go run . -write ../docs                # everything, and rewrite the pages and the chart
//	go run . -only '^dict/' -write ../docs # one group; the others keep their figures
//	go run . -traces DIR                   # hit ratios on a folder of traces; see package replay
//	go run . -quick                        # tiny sizes, only to see that it works
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/bench/internal/manual"
	"github.com/redisds/redisds/bench/internal/partition"
	"github.com/redisds/redisds/bench/internal/replay"
	"github.com/redisds/redisds/bench/report"
	"github.com/redisds/redisds/bench/suite"
	"github.com/redisds/redisds/internal/redistest"
)

type options struct {
	quick       bool
	rounds      int
	only, write string
	traces      string
}

func main() {
	var o options
	flag.BoolVar(&o.quick, "quick", false, "use tiny sizes, only to see that it works")
	flag.IntVar(&o.rounds, "rounds", 5, "how many times each side takes its turn")
	flag.StringVar(&o.only, "only", "", "run the contests whose GROUP/JOB/SIZE matches this `regexp`")
	flag.StringVar(&o.write, "write", "", "rewrite measurements.md, performance.md and performance.svg in this `directory`")
	flag.StringVar(&o.traces, "traces", "", "measure hit ratios on the traces in this `directory`, in place of the contests")
	flag.Parse()
	if err := run(o, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(o options, out io.Writer) (err error) {
	switch {
	case o.traces != "" && o.write != "":
		return publishTraces(o.write, o.traces, out)
	case o.traces != "":
		return replay.Run(o.traces, replay.Players(), out)
	}
	only, err := regexp.Compile(o.only)
	if err != nil {
		return err
	}
	if o.rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	server, err := suite.StartRedis()
	switch {
	case errors.Is(err, redistest.ErrNotInstalled) && o.write == "":
		fmt.Fprintf(out, "%v: leaving out the contests against it\n", err)
	case err != nil:
		return err
	default:
		defer func() { err = errors.Join(err, server.Stop()) }()
	}

	scale := suite.Full()
	if o.quick {
		scale = suite.Quick()
	}
	all := scale.Contests(server)
	groups, err := choose(all, only, o.write != "")
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "Ratios are the peer's cost over ours, median (least–most); then ours v theirs, and allocations.")
	if o.write == "" {
		measure(slices.Concat(groups...), o.rounds, out)
		return nil
	}
	if err := manual.Check(all); err != nil {
		return err
	}
	return publish(o.write, groups, o.rounds, out)
}

// measure runs the contests, and prints each result as it comes.
func measure(contests []*contest.Contest, rounds int, out io.Writer) (results []contest.Result) {
	for _, c := range contests {
		for _, r := range c.Run(rounds) {
			fmt.Fprintln(out, report.Line(r))
			results = append(results, r)
		}
	}
	return results
}

// releasedGroups has the names that some groups had in a release, which -only still matches.
var releasedGroups = map[string]string{"bitmap": "places", "geo": "places"}

func name(group string, c *contest.Contest) string {
	return group + "/" + c.Job + "/" + report.Size(c.Size)
}

func matches(only *regexp.Regexp, c *contest.Contest) bool {
	released, renamed := releasedGroups[c.Group]
	return only.MatchString(name(c.Group, c)) || renamed && only.MatchString(name(released, c))
}

// choose returns the contests that match, a group at a time. A table is written whole, so
// for writing it refuses a part of a group.
func choose(all []*contest.Contest, only *regexp.Regexp, wholeGroups bool) ([][]*contest.Contest, error) {
	leftOut := func(c *contest.Contest) bool { return !matches(only, c) }
	var groups [][]*contest.Contest
	for _, group := range partition.By(all, func(c *contest.Contest) string { return c.Group }) {
		chosen := slices.DeleteFunc(slices.Clone(group), leftOut)
		if len(chosen) == 0 {
			continue
		}
		if i := slices.IndexFunc(group, leftOut); wholeGroups && i >= 0 {
			return nil, fmt.Errorf("-write needs whole groups, and -only leaves out %s", name(group[i].Group, group[i]))
		}
		groups = append(groups, chosen)
	}
	if len(groups) == 0 {
		return nil, fmt.Errorf("no contest matches %q", only)
	}
	return groups, nil
}
