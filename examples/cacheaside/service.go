package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/redisds/redisds/cache"
)

const (
	maxNoteBytes = 1 << 20
	cacheBytes   = 64 << 20
	noteTTL      = time.Minute
)

type service struct {
	db    *database
	notes *cache.Cache[string, string]
}

func newService(db *database) (http.Handler, error) {
	notes, err := cache.New(cache.Options[string, string]{
		MaxCost: cacheBytes,
		Cost:    func(id, note string) int64 { return int64(len(id) + len(note)) },
		Policy:  cache.AllKeysLFU,
		TTL:     noteTTL,
	})
	if err != nil {
		return nil, err
	}
	s, routes := service{db, notes}, http.NewServeMux()
	routes.HandleFunc("GET /notes/{id}", s.get)
	routes.HandleFunc("PUT /notes/{id}", s.put)
	routes.HandleFunc("GET /stats", s.stats)
	return routes, nil
}

// get reads the database once, however many requests for a note arrive together.
func (s service) get(w http.ResponseWriter, r *http.Request) {
	switch note, err := s.notes.GetOrLoad(r.Context(), r.PathValue("id"), s.db.read); {
	case errors.Is(err, errNotFound):
		http.Error(w, err.Error(), http.StatusNotFound)
	case err != nil:
		http.Error(w, "the store did not answer", http.StatusBadGateway)
	default:
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		fmt.Fprint(w, note)
	}
}

// put writes the database and then deletes the cached note. Setting it instead
// could leave the older of two concurrent writes in the cache.
func (s service) put(w http.ResponseWriter, r *http.Request) {
	note, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxNoteBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "a note holds at most 1 MiB", http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.db.write(r.PathValue("id"), string(note))
	s.notes.Delete(r.PathValue("id"))
	w.WriteHeader(http.StatusNoContent)
}

func (s service) stats(w http.ResponseWriter, _ *http.Request) {
	stats := s.notes.Stats()
	fmt.Fprintf(w, "hits=%d misses=%d database_reads=%d\n", stats.Hits, stats.Misses, s.db.reads.Load())
}
