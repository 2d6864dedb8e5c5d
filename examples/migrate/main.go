// Migrate copies keys between a keyspace's RDB file and a Redis server or cluster, with
// their expiry times and their idle times or LFU counts. Push copies from the file to
// Redis, and pull from Redis to the file.
//
//	migrate [-replace] [-skip] push FILE URL
//	migrate [-replace] [-skip] pull FILE URL
//
// The URL is redis://[USER:PASSWORD@]HOST:PORT[/DB], or rediss:// for TLS. For a cluster,
// give the address of any node. If FILE exists, pull adds to it. Percent-encode special
// characters in a password: write % as %25.
//
// A copy fails once no byte has moved for 30 seconds, or for the time that the URL gives,
// as in ?read_timeout=5m. The Redis user needs permission only for RESTORE to push, and
// for SCAN, DUMP and PTTL to pull. To push a stream, the server must be Redis 7.0 or
// later.
//
// Without -replace, a key that already exists at the destination is not changed, so you
// can repeat an interrupted run. To copy a live keyspace instead of a file, use the code
// of push.go and pull.go in your service.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"

	"github.com/redis/go-redis/v9/logging"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/rdb"
)

const usage = "usage: migrate [-replace] [-skip] push|pull FILE redis://HOST:PORT"

func main() {
	logging.Disable() // go-redis would print errors before they are censored
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stderr)
	if stop(); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "migrate:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, progress io.Writer) (err error) {
	c := &copier{tally: tally{progress: progress}}
	if args, err = c.parseFlags(args); err != nil {
		return err
	}
	if len(args) != 3 || args[0] != "push" && args[0] != "pull" {
		return errors.New(usage)
	}
	pulling, path, url := args[0] == "pull", args[1], args[2]
	name, err := nameOfFile(path, pulling)
	if err != nil {
		return err
	}
	if name != path {
		defer func() { err = censor(censor(err, path, name), filepath.Base(path), name) }()
	}

	var options keyspace.LoadOptions
	if c.skip && !pulling { // pull rewrites the file, which would lose what was skipped
		options.Skip = func(problem *rdb.Error) { c.noteSkipped(problem) }
	}
	if c.db, err = open(path, options); err != nil && (!pulling || !errors.Is(err, os.ErrNotExist)) {
		return err
	}
	c.history = historyIn(path)
	if c.client, err = connect(ctx, url); err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	defer func() { err = errors.Join(err, c.client.Close()) }()
	defer c.report()

	if pulling {
		return c.pullToFile(ctx, path)
	}
	return copyError(ctx, c.push(ctx))
}

// parseFlags returns the arguments after the flags.
func (c *copier) parseFlags(args []string) ([]string, error) {
	flags := flag.NewFlagSet("migrate", flag.ContinueOnError)
	flags.SetOutput(io.Discard) // its messages quote the argument, which may hold a password
	flags.BoolVar(&c.replace, "replace", false, "overwrite keys that already exist at the destination")
	flags.BoolVar(&c.skip, "skip", false, "report and skip what the destination cannot hold, such as a module's values")
	err := flags.Parse(args)
	if err == nil {
		return flags.Args(), nil
	}
	if !errors.Is(err, flag.ErrHelp) {
		err = flagError(err)
		fmt.Fprintln(c.progress, err)
	}
	fmt.Fprintln(c.progress, usage)
	flags.SetOutput(c.progress)
	flags.PrintDefaults()
	return nil, err
}

// pullToFile counts keys as copied only if they reach the file.
func (c *copier) pullToFile(ctx context.Context, path string) (err error) {
	if err = copyError(ctx, c.pull(ctx)); err != nil {
		err = fmt.Errorf("%w; %s is unchanged", err, path)
	} else {
		err = c.history.save(c.db, path)
	}
	if err != nil {
		c.copied = 0
	}
	return err
}

// copyError makes the outcome of a copy fit to print. An interruption closes the
// connections, and is reported in place of their errors.
func copyError(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	return cmp.Or(ctx.Err(), withoutEcho(err))
}

// open returns the keyspace in a file, or an empty one and the error. Its policy
// keeps both idle times and frequencies, and with no MaxMemory evicts nothing.
func open(path string, options keyspace.LoadOptions) (*keyspace.DB, error) {
	db, err := keyspace.New(keyspace.Options{Policy: keyspace.AllKeysLFU})
	if err != nil {
		return nil, err
	}
	if err := db.LoadFile(path, options); err != nil {
		return db, fmt.Errorf("loading %s: %w", path, err)
	}
	return db, nil
}
