// Ratelimit shows two everyday uses of a keyspace: a sliding-window rate limiter,
// and sessions that expire when left idle.
//
//	go run ./examples/ratelimit
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/redisds/redisds/keyspace"
)

func main() {
	if err := demonstrate(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func demonstrate(out io.Writer) error {
	db, err := keyspace.New(keyspace.Options{MaxMemory: 64 << 20})
	if err != nil {
		return err
	}
	limits, logins := limiter{db, 3, time.Second}, sessions{db, time.Second}
	token, err := logins.start(map[string]string{"user": "ann"})
	if err != nil {
		return err
	}
	const moment = 100 * time.Millisecond
	for _, pause := range []time.Duration{0, moment, moment, moment, 8 * moment, 12 * moment} {
		time.Sleep(pause)
		outcome, err := request(limits, logins, token)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "after %v: %s\n", pause, outcome)
	}
	return nil
}

func request(limits limiter, logins sessions, token string) (string, error) {
	session, err := logins.resume(token)
	if err != nil || len(session) == 0 {
		return "the session has expired", err
	}
	wait, err := limits.allow(session["user"])
	if wait > 0 {
		return fmt.Sprintf("too many requests; retry in %v", wait.Round(10*time.Millisecond)), err
	}
	return "hello, " + session["user"], err
}
