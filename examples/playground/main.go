// Playground is a prompt like redis-cli's, on a keyspace inside this process.
//
//	go run ./examples/playground
//	go run ./examples/playground < script.txt
//
// It says when a key changes its encoding, and SHOW key draws the structure behind
// a key. HELP lists the commands and the settings that make small structures visible,
// and HELP ZADD gives the arguments of ZADD. A script has one command on each line.
// Blank lines and lines that start with # are skipped. The exit status is 1 if any
// command of a script failed.
//
// Input may be in UTF-8, UTF-16 or Windows-1252, or in the encoding that -encoding
// names. Commands receive it as UTF-8, and an escape such as "\xe9" as that one byte.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/redisds/redisds/command"
	"github.com/redisds/redisds/examples/internal/textfile"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/sds"
)

// noBreakSpace looks like a space, and comes along with text copied from a web page.
const noBreakSpace = "\u00a0"

// inputEncoding is the value of the -encoding flag.
var inputEncoding textfile.Encoding

func main() {
	flags := flag.NewFlagSet("playground", flag.ContinueOnError)
	flags.Var(&inputEncoding, "encoding", "")
	flags.Usage = func() {}
	if flags.Parse(os.Args[1:]) != nil || flags.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "usage: playground [-encoding NAME] [< SCRIPT]")
		os.Exit(2)
	}
	info, err := os.Stdin.Stat()
	if err == nil {
		err = run(os.Stdin, os.Stdout, info.Mode()&os.ModeCharDevice != 0)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func run(in io.Reader, out io.Writer, interactive bool) error {
	// With a seed, the pictures are the same on every run. The keyspace then also keeps a
	// small set of strings in a real dict, instead of packing it to save memory.
	db, err := keyspace.New(keyspace.Options{Encoding: object.Config{Seed: 1}})
	if err != nil {
		return err
	}
	if interactive {
		fmt.Fprintln(out, `Try ZADD board 1 ann, then SHOW board. HELP lists the commands, and QUIT ends.`)
	}
	var firstFailure error
	lines := textfile.NewReader(in, textfile.Options{
		MaxLineLen: object.MaxStringLen,
		Encoding:   inputEncoding,
		Note:       func(note string) { fmt.Fprintln(os.Stderr, "playground:", note) },
	})
	for {
		if interactive {
			fmt.Fprint(out, "redisds> ")
		}
		line, err := lines.Next()
		line, number := strings.TrimSpace(line), lines.Number()
		switch {
		case errors.Is(err, io.EOF):
			return firstFailure
		case errors.Is(err, textfile.ErrZeroByte):
			return fmt.Errorf(`line %d has a zero byte: save the script as UTF-8, and write one as "\x00"`, number)
		case errors.Is(err, textfile.ErrEncoding) && interactive:
			fmt.Fprintln(out, "(error)", err)
		case err != nil:
			return errors.Join(firstFailure, fmt.Errorf("line %d: %w", number, err))
		case line == "" || line[0] == '#':
		case strings.EqualFold(line, "quit") || strings.EqualFold(line, "exit"):
			return firstFailure
		default:
			if err := execute(db, line, out); err != nil {
				if fmt.Fprintln(out, "(error)", err); firstFailure == nil && !interactive {
					firstFailure = fmt.Errorf("line %d: %w", number, err)
				}
			}
		}
	}
}

func execute(db *keyspace.DB, line string, out io.Writer) error {
	args, err := sds.SplitArgs(line)
	if err != nil {
		return errors.New("ERR unbalanced quotes")
	}
	switch strings.ToUpper(args[0]) {
	case "HELP":
		return help(args[1:], out)
	case "SHOW":
		return show(db, args[1:], out)
	}

	// Any argument may be a key. An argument that is not a key has the empty encoding.
	keys := slices.Compact(slices.Sorted(slices.Values(args[1:])))
	before := encodings(db, keys)
	reply, err := command.Do(db, args...)
	if err != nil && strings.Contains(line, noBreakSpace) {
		return fmt.Errorf("%w (the line has a no-break space, which does not separate arguments)", err)
	}
	if err != nil {
		return err
	}
	fmt.Fprintln(out, format(reply, ""))
	for i, now := range encodings(db, keys) {
		if before[i] != "" && now != "" && now != before[i] {
			fmt.Fprintf(out, "(%s changed from %s to %s)\n", sds.New(keys[i]).Quote(), before[i], now)
		}
	}
	return nil
}

func encodings(db *keyspace.DB, keys []string) []object.Encoding {
	found := make([]object.Encoding, len(keys))
	for i, key := range keys {
		db.Inspect(key, func(info keyspace.Info) { found[i] = info.Object.Encoding() })
	}
	return found
}
