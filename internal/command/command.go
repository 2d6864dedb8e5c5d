// Package command implements the Redis commands, in one table that both the public
// package command and package resp use. Each command parses its arguments, calls the
// typed API of package keyspace, and builds a reply whose Go type says which RESP type to
// send.
package command

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/redisds/redisds/keyspace"
)

// A command's arity counts its name, as Redis does, and -n means at least n.
type command struct {
	arity int
	keys  keySpec
	run   func(*call) reply
}

// table is never written to.
var table = merged(
	stringCommands(), listCommands(), hashCommands(), setCommands(), zsetCommands(),
	bitmapCommands(), hyperloglogCommands(), geoCommands(), streamCommands(), keyCommands(), serverCommands(), popCommands(),
)

type namedCommand struct {
	command
	name string
}

func merged(groups ...map[string]command) map[string]*namedCommand {
	all := map[string]*namedCommand{}
	for _, group := range groups {
		for name, cmd := range group {
			all[name] = &namedCommand{cmd, name}
		}
	}
	return all
}

// Names returns the names of the commands, in upper case and sorted.
func Names() []string { return slices.Sorted(maps.Keys(table)) }

// ErrUnknown is the cause of the error for a name that is not in the table.
var ErrUnknown = errors.New("unknown command")

// A Request is a known command with a valid number of arguments.
type Request struct {
	*namedCommand
	args []string
}

// Parse looks up a command and checks its number of arguments. name must be
// NameOf(words[0]). Errors from Parse and Run have Redis's messages.
func Parse(name Name, words []string) (Request, error) {
	known := table[string(name.Bytes())]
	switch {
	case known == nil:
		return Request{}, unknownCommand(words)
	case !FitsArity(known.arity, len(words)):
		return Request{}, (&call{name: known.name}).wrongArity()
	}
	return Request{known, words[1:]}, nil
}

// AppendKeys appends the keys that r may use, or reports that it may use all of them.
func (r Request) AppendKeys(keys []string) (_ []string, all bool) {
	own, all := r.keys(r.args)
	return append(keys, own...), all
}

// An Env is where a request runs.
type Env struct {
	DB *keyspace.DB
	Tx *keyspace.Tx // if not nil, a transaction that holds the request's keys

	// Block runs the wait of a blocking command. If it is nil, such a command does not wait.
	Block func(wait func(context.Context))
}

// A Runner runs requests, one at a time. The zero value is ready to use. Reusing a Runner
// saves an allocation for each request.
type Runner struct{ call call }

// Run runs r. Every command except KEYS is atomic. If a wait is cancelled, Run returns
// the context's error. If a blocking command has popped elements, undo puts them back.
func (runner *Runner) Run(env Env, r Request) (result Reply, undo func(), err error) {
	c := &runner.call
	*c = call{db: env.DB, scope: env.DB, tx: env.Tx, block: env.Block, name: r.name, args: r.args}
	if env.Tx != nil {
		c.scope = env.Tx
	}
	result = r.run(c)
	if c.args = nil; c.err != nil {
		return nil, nil, translate(c.err)
	}
	undo, c.undo = c.undo, nil
	return result, undo, nil
}

// FitsArity reports whether a command of the given arity may have that number of words,
// including its name.
func FitsArity(arity, words int) bool { return words == arity || arity < 0 && words >= -arity }

func unknownCommand(args []string) error {
	const most = 128
	var shown strings.Builder
	for _, arg := range args[1:] {
		if room := most - shown.Len(); room > 0 {
			fmt.Fprintf(&shown, "`%.*s`, ", room, arg)
		}
	}
	return &redisError{errorf("unknown command `%.*s`, with args beginning with: %s", most, args[0], &shown).Error(), ErrUnknown}
}
