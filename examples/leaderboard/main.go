// Leaderboard adds up "member,score" events and prints the top ten.
//
// Usage:
//
//	leaderboard [-around NAME] [FILE|-]
//
// With no file it ranks a built-in sample, and shows a sorted set changing its
// encoding as it grows. For example, to rank the authors of a repository:
//
//	git log --format='%an,1' | go run ./examples/leaderboard -
//
// The input is read as a stream, one event a line, in UTF-8 or UTF-16. The
// separator is a comma, a semicolon or a tab. A header row, blank lines and
// quoted fields are fine. Scores are decimal numbers with a point, and totals
// must stay below 2^53, up to which a float64 counts exactly.
package main

import (
	"bufio"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/redisds/redisds/zset"
)

const (
	topPlaces  = 10
	neighbours = 3
	maxExact   = 1<<53 - 1
)

//go:embed sample.csv
var sample string

var errUsage = errors.New("usage: leaderboard [-around NAME] [FILE|-]")

type board = zset.Leaderboard[string, float64]

func main() {
	out := bufio.NewWriter(os.Stdout)
	err := errors.Join(run(os.Args[1:], os.Stdin, out, os.Stderr), out.Flush())
	if err == nil {
		return
	}
	fmt.Fprintln(os.Stderr, "leaderboard:", err)
	if errors.Is(err, errUsage) {
		os.Exit(2)
	}
	os.Exit(1)
}

type options struct {
	path   string  // empty for the sample
	around *string // nil for the top ten
}

func parseArgs(args []string) (o options, err error) {
	flags := flag.NewFlagSet("leaderboard", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("around", "", func(name string) error {
		o.around = &name
		return nil
	})
	if err = flags.Parse(args); err == nil && flags.NArg() > 0 {
		o.path = flags.Arg(0)
		err = flags.Parse(flags.Args()[1:]) // the flag may also follow the file
	}
	if err == nil && flags.NArg() > 0 {
		err = errors.New("more than one file")
	}
	if err != nil {
		return o, fmt.Errorf("%w\n%w", err, errUsage)
	}
	return o, nil
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	o, err := parseArgs(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(stdout, "%v\n\nAdds up member,score lines and prints the top ten, or the neighbours of NAME.\n", errUsage)
		return nil
	}
	if err != nil {
		return err
	}

	input, name := stdin, "standard input"
	switch o.path {
	case "-":
	case "":
		input, name = strings.NewReader(sample), "sample"
	default:
		file, err := os.Open(o.path)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it was only read
		input, name = file, o.path
	}
	b, events, err := tally(input, stderr)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}

	standings := b.Top(topPlaces)
	if o.around != nil {
		var found bool
		if standings, found = b.Around(*o.around, neighbours); !found {
			return fmt.Errorf("%s has no member %q", name, *o.around)
		}
	}
	printStandings(stdout, standings, o.around)
	fmt.Fprintf(stdout, "%s, %s\n", plural(events, "event"), plural(b.Len(), "member"))
	if o.path == "" {
		return showPromotion(stdout)
	}
	return nil
}

// tally adds up the events in input, and returns how many there were.
func tally(input io.Reader, notes io.Writer) (*board, int, error) {
	b, err := zset.NewLeaderboard[string, float64](zset.LeaderboardOptions{Scoring: zset.AddUp, ShareTies: true})
	if err != nil {
		return nil, 0, err
	}
	events := 0
	err = readEvents(input, notes, func(member string, score float64) error {
		events++
		total, _, err := b.Submit(member, score)
		if err == nil && max(math.Abs(score), math.Abs(total)) > maxExact {
			return fmt.Errorf("the total of %q is too large to add up exactly", member)
		}
		return err
	})
	return b, events, err
}
