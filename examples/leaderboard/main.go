// Leaderboard adds up "member,score" events and prints the top ten.
//
// Usage:
//
//	leaderboard [-around NAME] [FLAGS] [FILE|-]
//
// With no file it ranks a built-in sample, and shows a sorted set changing its
// encoding as it grows. For example, to rank the authors of a repository:
//
//	git log --format='%an,1' | go run ./examples/leaderboard -
//
// The input is read as a stream, in UTF-8, UTF-16 or Windows-1252. The separator is a
// comma, a semicolon or a tab. A title, a header, other columns, blank lines, quoted
// fields and a last row of totals are all accepted. Scores may have a decimal point or
// comma, and separators between thousands. They are added exactly, and totals must stay
// below 2^53, the limit of exact integers in a float64.
//
// The program reports on standard error what it guessed or left out. If a file can be
// read in two ways, it fails with an error that names the flag to choose between them.
// Use -h to list the flags.
package main

import (
	"bufio"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/redisds/redisds/zset"
)

const (
	topPlaces  = 10
	neighbours = 3
)

//go:embed sample.csv
var sample string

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

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	o, err := parseArgs(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(stdout, "%v\n\nAdds up member,score lines and prints the top ten, or the neighbours of NAME.\n", errUsage)
		fmt.Fprint(stderr, readingFlags)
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
	totals, err := tally(input, o, notes{stderr})
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}

	var marked *string
	if o.around != nil {
		found := totals.find(*o.around)
		if found == nil {
			return fmt.Errorf("%s has no member %q", name, *o.around)
		}
		marked = &found.spelling
	}
	standings, err := standingsOf(totals, marked)
	if err != nil {
		return err
	}
	totals.noteLookalikes(standings, notes{stderr})
	printStandings(stdout, standings, marked)
	fmt.Fprintf(stdout, "%s, %s\n", plural(totals.events, "event"), plural(len(totals.accounts), "member"))
	if o.path == "" {
		return showPromotion(stdout)
	}
	return nil
}

// standingsOf returns the neighbours of a member, or the top ten if around is nil.
func standingsOf(totals *ledger, around *string) ([]zset.Standing[string, float64], error) {
	limit := topPlaces
	if around != nil {
		limit = 0
	}
	b, err := totals.rank(limit)
	if err != nil {
		return nil, err
	}
	if around == nil {
		return b.Top(topPlaces), nil
	}
	standings, _ := b.Around(*around, neighbours)
	return standings, nil
}
