package main

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

var errNotFound = errors.New("no such note")

// A database stands in for a store at the far end of a network.
type database struct {
	delay time.Duration
	reads atomic.Int64

	mu    sync.Mutex
	notes map[string]string
}

func newDatabase(delay time.Duration) *database {
	return &database{delay: delay, notes: map[string]string{}}
}

// read returns the note as it was when asked for, which may be stale on arrival.
func (d *database) read(ctx context.Context, id string) (string, error) {
	d.reads.Add(1)
	d.mu.Lock()
	note, found := d.notes[id]
	d.mu.Unlock()
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case <-time.After(d.delay):
	}
	if !found {
		return "", errNotFound
	}
	return note, nil
}

func (d *database) write(id, note string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.notes[id] = note
}
