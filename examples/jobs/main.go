// Jobs demonstrates a job queue with retries, built on Redis streams. The queue, in
// queue.go, is ordinary go-redis code that runs unchanged in this process or on a server.
//
//	go run .                                  on a keyspace in this process
//	go run . -redis redis://127.0.0.1:6379    on a Redis server or cluster, 6.2 or later
//
// It uses two keys, whose names start with {redisds-example:demo-RANDOM}, and deletes them
// when it ends.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/redis/go-redis/v9"
)

const usage = "usage: jobs [-redis URL], with the URL of a Redis server or of any node of a cluster"

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "jobs:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("jobs", flag.ContinueOnError)
	flags.SetOutput(io.Discard) // its messages quote the arguments, which may hold a password
	url := flags.String("redis", "", "")

	var client redis.UniversalClient
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = fmt.Fprintln(out, usage)
		return err
	case err != nil || flags.NArg() > 0:
		return errors.New(usage)
	case flags.NFlag() == 0:
		client, err = embed()
	default:
		client, err = connect(ctx, *url)
	}
	if err != nil {
		return err
	}
	return errors.Join(demonstrate(ctx, client, out), client.Close())
}
