// Explorer serves lessons in which a reader watches the structures work, step by step.
//
//	go run ./examples/explorer [-addr 127.0.0.1:8379]
//
// It prints the address to open. Every figure is drawn from a real structure after real
// operations. The operations are part of the page's address, so a state can be shared,
// and the server keeps nothing.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/redisds/redisds/examples/explorer/internal/site"
)

const defaultAddr = "127.0.0.1:8379"

func main() {
	addr := flag.String("addr", defaultAddr, "the `host:port` to listen on; port 0 picks a free one")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "explorer: unexpected argument %q\n", flag.Arg(0))
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := serve(ctx, *addr, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "explorer:", err)
		os.Exit(1)
	}
}

// serve prints the address that it listens on, and serves the lessons until ctx ends.
func serve(ctx context.Context, addr string, out io.Writer) error {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address, such as -addr 127.0.0.1:0", err)
	}
	server := &http.Server{
		Handler:      site.Handler(),
		ReadTimeout:  10 * time.Second,
		WriteTimeout: 30 * time.Second,
		IdleTimeout:  time.Minute,
	}
	// No request changes anything, so there is nothing to finish before closing.
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	fmt.Fprintf(out, "The explorer is at http://%s/\n", listener.Addr())
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
