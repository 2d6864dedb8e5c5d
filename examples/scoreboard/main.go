// Scoreboard is an HTTP service that keeps each player's best score, for each day and for
// all time.
//
//	go run .                                  boards in this process, saved in a folder
//	go run . -redis redis://127.0.0.1:6379    boards on a Redis server or cluster
//
// It serves these requests, where BOARD is all-time, daily, or a UTC date such as
// 2026-01-31:
//
//	POST /scores                              {"player": "ann", "score": 120}
//	GET  /boards/BOARD/top?n=10
//	GET  /boards/BOARD/around?player=ann&n=2
//	GET  /boards/BOARD/friends?player=ann&player=bob
//
// It does not authenticate anyone, so put it behind a server that does.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
)

const (
	requestTimeout = 10 * time.Second
	maxHeaderBytes = 32 << 10 // room for the longest list of friends
	maxKeepDays    = 3660
)

type config struct {
	addr, dir, redisURL string
	saveEvery           time.Duration
	keepDays            int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, time.Now)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "scoreboard:", err)
		os.Exit(1)
	}
}

// run serves until ctx ends.
func run(ctx context.Context, args []string, out io.Writer, now func() time.Time) error {
	c, err := parseFlags(args, out)
	if err != nil {
		return err
	}
	// Listening first stops a second copy with the same flags before it touches the files.
	listener, err := net.Listen("tcp", c.addr)
	if err != nil {
		return err
	}
	logger, days := log.New(out, "", 0), calendar{now, c.keepDays}
	var boards store
	if c.redisURL != "" {
		boards, err = openRedisStore(ctx, c.redisURL, days)
	} else {
		boards, err = openFileStore(c.dir, days, c.saveEvery, logger)
	}
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	logger.Printf("listening on http://%s", listener.Addr())
	err = serve(ctx, listener, newHandler(boards, days, logger), logger)
	return errors.Join(err, boards.Close())
}

// serve lets the requests in progress finish, so that the last save includes them.
func serve(ctx context.Context, listener net.Listener, handler http.Handler, logger *log.Logger) error {
	server := &http.Server{
		Handler:        handler,
		ReadTimeout:    requestTimeout,
		WriteTimeout:   2 * requestTimeout,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: maxHeaderBytes,
		ErrorLog:       logger,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), server.WriteTimeout)
	defer cancel()
	return errors.Join(err, server.Shutdown(grace))
}

func parseFlags(args []string, out io.Writer) (config, error) {
	var c config
	flags := flag.NewFlagSet("scoreboard", flag.ContinueOnError)
	flags.StringVar(&c.addr, "addr", "127.0.0.1:8080", "the `address` to listen on; port 0 picks a free one")
	flags.StringVar(&c.dir, "dir", "scoreboard-data", "the `folder` for saved boards, without -redis")
	flags.DurationVar(&c.saveEvery, "save-every", 10*time.Second, "the time between saves, without -redis")
	flags.IntVar(&c.keepDays, "keep-days", 7, "how many daily boards to keep, counting today's")
	flags.StringVar(&c.redisURL, "redis", "", "the `URL` of a Redis server, or of any node of a cluster")
	flags.SetOutput(io.Discard)
	if hasStrayURL(args) {
		return c, errors.New("a URL belongs only after -redis")
	}

	err := flags.Parse(args)
	given := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { given[f.Name] = true })
	switch {
	case errors.Is(err, flag.ErrHelp):
		flags.SetOutput(out)
		flags.Usage()
		return c, err
	case err != nil:
		return c, fmt.Errorf("%w; -help lists the flags", err)
	case flags.NArg() > 0:
		return c, errors.New("there are no arguments but flags; -help lists them")
	case c.addr == "":
		return c, errors.New("-addr is empty; to listen on every interface, give :PORT")
	case c.saveEvery <= 0:
		return c, errors.New("-save-every must be positive")
	case c.keepDays < 1 || c.keepDays > maxKeepDays:
		return c, fmt.Errorf("-keep-days must be from 1 to %d", maxKeepDays)
	case given["redis"] && c.redisURL == "":
		return c, errors.New("-redis is empty")
	case given["redis"] && (given["dir"] || given["save-every"]):
		return c, errors.New("-dir and -save-every have no effect with -redis")
	}
	return c, nil
}

// hasStrayURL reports whether a URL is where some error would quote it, password and all.
// Every flag here takes a value, either after an equals sign or as the next argument.
func hasStrayURL(args []string) bool {
	for i := 0; i < len(args); i++ {
		setting := args[i]
		if !strings.Contains(setting, "=") && i+1 < len(args) {
			i++
			setting += "=" + args[i]
		}
		if strings.Contains(setting, "://") && !strings.HasPrefix(setting, "-redis=") && !strings.HasPrefix(setting, "--redis=") {
			return true
		}
	}
	return false
}
