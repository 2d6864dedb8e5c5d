package command

import (
	"errors"

	"github.com/redisds/redisds/internal/command"
	"github.com/redisds/redisds/keyspace"
)

// A Status is a reply such as OK or PONG, which is not data.
type Status string

// Names returns the names of the commands, in upper case and in order.
func Names() []string { return command.Names() }

// Do runs one command: atomically, KEYS aside. Its name and options may be in any
// case. A blocking command does not wait, as inside MULTI.
//
// The reply is nil, an int64, a string, a [Status], or a []any of those. An error's
// text starts with Redis's word for it: ERR, WRONGTYPE, OOM and the like. Where
// the typed API has the same error, [errors.Is] finds it.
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

// plain drops the types that only RESP3 has.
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
