// Cacheaside is a small HTTP service that keeps a cache in front of a slow store.
//
//	go run ./examples/cacheaside -addr localhost:8080
//	curl -X PUT -d 'hello' localhost:8080/notes/1
//	curl -i localhost:8080/notes/1    # slow the first time, then served from the cache
//	curl localhost:8080/stats
//	curl localhost:8080/debug/vars    # all of the cache's statistics, through expvar
package main

import (
	"flag"
	"log"
	"net/http"
	"time"
)

func main() {
	addr := flag.String("addr", "localhost:8080", "the address to listen on")
	delay := flag.Duration("delay", 300*time.Millisecond, "how long the store takes to answer")
	flag.Parse()

	handler, err := newService(newDatabase(*delay))
	if err != nil {
		log.Fatal(err)
	}
	handler.publish("notes")
	log.Printf("listening on %s", *addr)
	server := &http.Server{Addr: *addr, Handler: handler, ReadHeaderTimeout: 5 * time.Second}
	log.Fatal(server.ListenAndServe())
}
