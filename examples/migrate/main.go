// Migrate copies the keys of a saved keyspace, with their TTLs, into a Redis or a
// Redis Cluster, or back.
//
//	migrate [-replace] [-skip] push FILE URL
//	migrate [-replace] [-skip] pull FILE URL
//
// The URL is redis://[USER:PASSWORD@]HOST:PORT[/DB], or rediss:// for TLS. For a
// cluster it names any node. Pull adds to FILE if that exists.
//
// A key that the destination has already is left alone, so an interrupted run can
// be repeated. A service can use the code in copy.go on its live keyspace instead.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/rdb"
)

const usage = "usage: migrate [-replace] [-skip] push|pull FILE redis://HOST:PORT"

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stderr)
	if stop(); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "migrate:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, progress io.Writer) (err error) {
	c := &copier{tally: tally{progress: progress}}
	flags := flag.NewFlagSet("migrate", flag.ContinueOnError)
	flags.SetOutput(progress)
	flags.Usage = func() { fmt.Fprintln(progress, usage); flags.PrintDefaults() }
	flags.BoolVar(&c.replace, "replace", false, "overwrite keys that the destination has already")
	flags.BoolVar(&c.skip, "skip", false, "name and pass over what a keyspace cannot hold, such as streams")
	if err := flags.Parse(args); err != nil {
		return err
	}
	direction, path := flags.Arg(0), flags.Arg(1)
	if flags.NArg() != 3 || direction != "push" && direction != "pull" {
		return errors.New(usage)
	}

	var options keyspace.LoadOptions
	if c.skip && direction == "push" { // pull rewrites the file, which would lose what was skipped
		options.Skip = func(problem *rdb.Error) { c.noteSkipped(problem) }
	}
	if c.db, err = open(path, options); err != nil && (direction == "push" || !errors.Is(err, os.ErrNotExist)) {
		return err
	}
	if c.client, err = connect(ctx, flags.Arg(2)); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.client.Close()) }()

	if direction == "push" {
		return c.push(ctx)
	}
	if err := c.pull(ctx); err != nil {
		return fmt.Errorf("%w; %s is unchanged", err, path)
	}
	return c.db.SaveFile(path)
}

// open returns the keyspace in a file, or an empty one and the error.
func open(path string, options keyspace.LoadOptions) (*keyspace.DB, error) {
	db, err := keyspace.New(keyspace.Options{})
	if err != nil {
		return nil, err
	}
	if err := db.LoadFile(path, options); err != nil {
		return db, fmt.Errorf("loading %s: %w", path, err)
	}
	return db, nil
}

// connect asks the server whether it is part of a cluster.
func connect(ctx context.Context, url string) (redis.UniversalClient, error) {
	options, err := redis.ParseURL(url)
	if err != nil {
		return nil, err
	}
	client := redis.NewClient(options)
	info, err := client.Info(ctx, "cluster").Result()
	if err == nil && !strings.Contains(info, "cluster_enabled:1") {
		return client, nil
	}
	if err = errors.Join(err, client.Close()); err != nil {
		return nil, err
	}
	nodes, err := redis.ParseClusterURL(url)
	if err != nil {
		return nil, err
	}
	return redis.NewClusterClient(nodes), nil
}
