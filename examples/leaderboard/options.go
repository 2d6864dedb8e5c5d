package main

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/redisds/redisds/examples/internal/textfile"
)

var errUsage = errors.New("usage: leaderboard [-around NAME] [FILE|-]")

const readingFlags = `
These flags say how to read a file, when that cannot be detected:

  -member COLUMN        the column of names, by heading or by number from 1
  -score COLUMN         the column of scores, by heading or by number from 1
  -decimal point|comma  the decimal mark; the other one groups thousands
  -header yes|no        whether the first row of the table is a header
  -total yes|no         whether the last row is a total, to be left out
  -skip N               leave out the first N lines
  -encoding NAME        the text encoding, such as windows-1251 or shift_jis
`

// An answer is the value of a yes-or-no flag. By default it is detected from the file.
type answer int

const (
	detect answer = iota
	yes
	no
)

func (a *answer) set(text string) error {
	switch text {
	case "yes", "true":
		*a = yes
	case "no", "false":
		*a = no
	default:
		return errors.New("want yes or no")
	}
	return nil
}

type options struct {
	path          string  // empty for the sample
	around        *string // nil for the top ten
	member, score column
	decimal       *mark // nil to detect it
	header, total answer
	skip          uint
	encoding      textfile.Encoding
}

func (o *options) setDecimal(text string) error {
	switch text {
	case "point", ".":
		o.decimal = new(point)
	case "comma", ",":
		o.decimal = new(comma)
	default:
		return errors.New("want point or comma")
	}
	return nil
}

func parseArgs(args []string) (o options, err error) {
	flags := flag.NewFlagSet("leaderboard", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("around", "", func(name string) error {
		o.around = &name
		return nil
	})
	flags.StringVar((*string)(&o.member), "member", "", "")
	flags.StringVar((*string)(&o.score), "score", "", "")
	flags.Func("decimal", "", o.setDecimal)
	flags.Func("header", "", o.header.set)
	flags.Func("total", "", o.total.set)
	flags.UintVar(&o.skip, "skip", 0, "")
	flags.Var(&o.encoding, "encoding", "")
	if err = flags.Parse(args); err == nil && flags.NArg() > 0 {
		o.path = flags.Arg(0)
		err = flags.Parse(flags.Args()[1:]) // Flags may also follow the file.
	}
	if err == nil && flags.NArg() > 0 {
		err = errors.New("more than one file")
	}
	if err != nil {
		return o, fmt.Errorf("%w\n%w; -h lists more flags", err, errUsage)
	}
	return o, nil
}
