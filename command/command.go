package command

import (
	"errors"

	"github.com/redisds/redisds/internal/command"
	"github.com/redisds/redisds/keyspace"
)

// A Status is a status reply such as OK or PONG, as opposed to a string of data.
type Status string

// Names returns the names of the commands, in upper case and sorted.
func Names() []string { return command.Names() }

// Do runs one command. Every command except KEYS is atomic. The command's name and
// options are not case-sensitive. A blocking command returns at once, as it does inside
// MULTI.
//
// The reply is nil, an int64, a string, a [Status], or a []any of replies. An error's
// text starts with Redis's error code, such as ERR, WRONGTYPE or OOM. If the typed API
// has a matching error, [errors.Is] finds it.
func Do(db *keyspace.DB, args ...string) (any, error) {
	if len(args) == 0 {
		return nil, errEmpty
	}
	request, err := command.Parse(command.NameOf(args[0]), args)
	if err != nil {
		return nil, err
	}
	reply, _, err := new(command.Runner).Run(command.Env{DB: db}, request)
	return plain(reply), err
}

var errEmpty = errors.New("ERR empty command")

// plain converts a reply to the types that Do documents, which exclude those of RESP3.
func plain(reply any) any {
	switch r := reply.(type) {
	case string, int64, nil:
		return reply
	case command.Status:
		if r == "OK" {
			return Status("OK") // a constant need not be allocated
		}
		return Status(r)
	case command.NullArray:
		return nil
	case []any:
		for i, item := range r {
			if _, isText := item.(string); !isText {
				r[i] = plain(item)
			}
		}
		return reply
	}
	return plain(command.Flatten(reply))
}
